import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { IconButton } from '../icon.js';
import { isShortcut } from '../shortcuts.js';
import { useWindowEvent } from '../use-window-event.js';

const STEP_MS = 1400;
const SPEEDS = [1, 2, 4, 0.5];

interface Props {
  /** From 1 to `last`. */
  step: number;
  last: number;
  goTo(step: number): void;
  children: ComponentChildren;
}

export function Player({ step, last, goTo, children }: Props): VNode {
  const [isPlaying, setPlaying] = useState(false);
  const [speed, setSpeed] = useState(SPEEDS[0]);
  useEffect(() => {
    if (!isPlaying) return undefined;
    if (step === last) return setPlaying(false);
    const timer = setTimeout(() => goTo(step + 1), STEP_MS / speed);
    return () => clearTimeout(timer);
  }, [isPlaying, step, last, speed]);

  const jumpTo = (target: number): void => {
    setPlaying(false);
    goTo(Math.max(1, Math.min(target, last)));
  };
  const playOrPause = (): void => {
    if (!isPlaying) goTo(step === last ? 1 : step + 1);
    setPlaying(!isPlaying);
  };
  useWindowEvent('keydown', (event) => {
    const target = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 1, End: last }[event.key];
    if (!isShortcut(event) || (target === undefined && event.key !== ' ')) return;
    event.preventDefault();
    if (target === undefined) playOrPause();
    else jumpTo(target);
  });

  return (
    <div class="player">
      <div class="transport">
        <IconButton icon="first" label="First step" isIdle={step === 1} onClick={() => jumpTo(1)} />
        <IconButton
          icon="back"
          label="Step back"
          isIdle={step === 1}
          onClick={() => jumpTo(step - 1)}
        />
        <IconButton
          icon={isPlaying ? 'pause' : 'play'}
          label={isPlaying ? 'Pause' : 'Play'}
          onClick={playOrPause}
        />
        <IconButton
          icon="forward"
          label="Step forward"
          isIdle={step === last}
          onClick={() => jumpTo(step + 1)}
        />
        <IconButton
          icon="last"
          label="Last step"
          isIdle={step === last}
          onClick={() => jumpTo(last)}
        />
      </div>
      <div class="timeline">
        <input
          type="range"
          aria-label="Step"
          min={1}
          max={last}
          value={step}
          onInput={(event) => jumpTo(event.currentTarget.valueAsNumber)}
        />
        <span class="counter quiet">
          {step} / {last}
        </span>
      </div>
      <button
        type="button"
        class="button speed"
        aria-label={`Speed: ${speed}×`}
        title="Speed"
        onClick={() => setSpeed(SPEEDS[(SPEEDS.indexOf(speed) + 1) % SPEEDS.length])}
      >
        {speed}×
      </button>
      {children}
    </div>
  );
}
