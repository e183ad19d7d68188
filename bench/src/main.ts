// npm run bench [-- SUITE[/CASE]...]: runs the cases whose names start so, or all of them.
// npm run bench -- [SUITE[/CASE]...] --list: only names those cases.
// npm run bench -- --charts: only draws the charts again, from bench/results.json.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { drawCharts, recordRaces } from './charts.js';
import type { Suite } from './measure.js';
import { describeMachine, formatRow, isMissed, TABLE_HEAD } from './report.js';
import { BENCH } from './workspace.js';

const onlyLists = process.argv.includes('--list');
const filters = process.argv.slice(2).filter((argument) => argument !== '--list');
const known: string[] = [];
let ran = 0;
let missed = 0;

if (filters.includes('--charts')) {
  drawCharts();
  process.exit();
}

if (!onlyLists) console.log(`${describeMachine()}\n\n${TABLE_HEAD}`);
for (const file of readdirSync(join(BENCH, 'src', 'suites')).sort()) {
  const suiteName = basename(file, '.ts');
  const { suite } = (await import(`./suites/${suiteName}.js`)) as { suite: Suite };
  for (const [caseName, measure] of Object.entries(suite)) {
    const name = `${suiteName}/${caseName}`;
    known.push(name);
    if (filters.length > 0 && !filters.some((filter) => name.startsWith(filter))) continue;
    ran++;
    if (onlyLists) {
      console.log(name);
      continue;
    }
    const rows = await measure();
    for (const row of rows) {
      console.log(formatRow(row));
      if (isMissed(row)) missed++;
    }
    recordRaces(rows);
    drawCharts();
  }
}
if (ran === 0) throw new Error(`No such case. There are: ${known.join(', ')}`);
if (!onlyLists) console.log(`\nTargets missed: ${missed}`);
