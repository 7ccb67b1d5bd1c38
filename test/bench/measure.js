import { spawnSync } from 'node:child_process';

const ROUNDS = 5;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** One whole process, which "@" marks in the command. Needs GNU time. */
export function run(command, cwd) {
  const timed = command.replace('@', '/usr/bin/time -f "%U %S %M" ');
  const start = performance.now();
  const { status, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', timed], {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  const [user, system, kibibytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { seconds: (performance.now() - start) / 1000, cpu: user + system, mebibytes: kibibytes / 1024 };
}

/**
 * Runs the commands in turn, round after round, so that a busy moment of the machine meets them all. For each it gives the
 * median time by the clock and of the CPU, the median of its ratios to the first command, and its largest peak memory.
 */
export function compare(commands, { cwd, rounds = ROUNDS }) {
  const results = Array.from({ length: rounds }, () => commands.map((command) => run(command, cwd)));
  return commands.map((_, index) => ({
    seconds: median(results.map((round) => round[index].seconds)),
    cpu: median(results.map((round) => round[index].cpu)),
    ratio: median(results.map((round) => round[index].seconds / round[0].seconds)),
    mebibytes: Math.max(...results.map((round) => round[index].mebibytes)),
  }));
}
