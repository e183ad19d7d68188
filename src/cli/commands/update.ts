import { Command } from 'commander';
import type { ResourceOptions } from '../../node/tasks/resources.js';
import { runUpdate } from '../../node/update/update-index.js';
import { counted, formatCount } from '../../node/words.js';
import { examples, jsonOption } from '../arguments/options.js';
import { withResourceOptions } from '../arguments/resource-options.js';
import { printChange, withBuildProgress } from '../output/build-progress.js';
import { warn } from '../output/output.js';
import { safe } from '../output/terminal.js';

const CHANGES = ['added', 'changed', 'renamed', 'deleted'] as const;

async function run(
  index: string,
  { json, ...options }: ResourceOptions & { json?: boolean },
): Promise<void> {
  const { notices, ...result } = await withBuildProgress('updating', (hooks, block) =>
    runUpdate(index, { ...options, ...hooks }, block),
  );
  for (const notice of notices) warn(notice);
  const changes = CHANGES.filter((change) => result[change] > 0).map(
    (change, at) =>
      `${at === 0 ? counted(result[change], 'file') : formatCount(result[change])} ${change}`,
  );
  const done =
    changes.length > 0
      ? `updated ${safe(index)}: ${changes.join(', ')}`
      : `${safe(index)} is up to date`;
  printChange(index, result, done, json);
}

export function command(): Command {
  const update = new Command('update')
    .description('bring an index up to date with its files')
    .argument('<index>', 'an index folder')
    .addOption(jsonOption());
  return withResourceOptions(update)
    .addHelpText('after', examples('suffixkit update my.sfx', 'suffixkit info my.sfx --changes'))
    .action(run);
}
