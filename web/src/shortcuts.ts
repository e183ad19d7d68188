// Which keys are free to be the page's shortcuts.

const TYPED_IN = 'input:is([type=text], [type=search]), textarea, dialog *';
const PRESSED_BY_SPACE = 'button, input, select, summary';
const MOVED_BY_ARROWS = 'input:is([type=radio], [type=range]), select';

/** Whether the focus was last moved by a click, which leaves it on a control only by the way. */
let wasClicked = false;
addEventListener(
  'pointerdown',
  () => {
    wasClicked = true;
  },
  true,
);
addEventListener(
  'keydown',
  ({ key }) => {
    wasClicked &&= key !== 'Tab';
  },
  true,
);

export function hasModifier(event: KeyboardEvent): boolean {
  return event.ctrlKey || event.metaKey || event.altKey || event.isComposing;
}

/** A text field keeps all keys. Any other control keeps its own, if it was reached by keyboard. */
export function isShortcut(event: KeyboardEvent): boolean {
  const { target, key } = event;
  if (hasModifier(event)) return false;
  if (!(target instanceof Element)) return true;
  if (target.matches(TYPED_IN)) return false;
  if (wasClicked) return true;
  if (key === ' ') return !target.matches(PRESSED_BY_SPACE);
  return !(/^(Arrow|Home|End)/.test(key) && target.matches(MOVED_BY_ARROWS));
}
