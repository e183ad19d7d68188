// A bar chart in SVG, with our time above the peer's for each race. All bars share one scale from 0.
import { formatSeconds } from './measure.js';

interface Pair {
  label: string;
  ours: number;
  peer: number;
  rounds: number;
}

const WIDTH = 720;
const MARGIN = 16;
const BARS_LEFT = 190;
const LONGEST_BAR = 380;
const BARS_TOP = 62;
const BAR_HEIGHT = 16;
const PAIR_HEIGHT = 46;
const OUR_COLOUR = '#1f6feb';
const PEER_COLOUR = '#afb8c1';

function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x}" y="${y}"${attributes}>${escaped}</text>`;
}

function describeRounds(pairs: Pair[]): string {
  const rounds = pairs.map((pair) => pair.rounds);
  const [fewest, most] = [Math.min(...rounds), Math.max(...rounds)];
  if (most === 1) return 'Each time is from one round.';
  return `Each time is the median of ${fewest === most ? most : `${fewest} to ${most}`} rounds.`;
}

export function drawBars(title: string, peerName: string, pairs: Pair[]): string {
  const longest = Math.max(...pairs.flatMap(({ ours, peer }) => [ours, peer]));
  const bar = (top: number, name: string, seconds: number, colour: string): string[] => {
    const width = Math.max(1, Math.round((LONGEST_BAR * seconds) / longest));
    return [
      `<rect x="${BARS_LEFT}" y="${top}" width="${width}" height="${BAR_HEIGHT}" fill="${colour}"/>`,
      text(BARS_LEFT + width + 6, top + BAR_HEIGHT - 4, `${name} ${formatSeconds(seconds)}`),
    ];
  };
  const bars = pairs.flatMap(({ label, ours, peer }, number) => {
    const top = BARS_TOP + number * PAIR_HEIGHT;
    return [
      text(BARS_LEFT - 10, top + BAR_HEIGHT + 5, label, ' text-anchor="end"'),
      ...bar(top, 'suffixkit', ours, OUR_COLOUR),
      ...bar(top + BAR_HEIGHT + 1, peerName, peer, PEER_COLOUR),
    ];
  });
  const height = BARS_TOP + pairs.length * PAIR_HEIGHT;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(MARGIN, 26, title, ' font-size="16" font-weight="bold"'),
    text(MARGIN, 46, `Shorter is better. ${describeRounds(pairs)}`, ' fill="#59636e"'),
    ...bars,
    '</svg>\n',
  ].join('\n');
}
