import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { blocks } from './bench/blocks.ts';
import { type Bench, CASES } from './bench/cases.ts';
import { cost, silence } from './bench/cost.ts';
import { dropouts } from './bench/dropouts.ts';
import { download, memory, ready } from './bench/footprint.ts';
import { render } from './bench/render.ts';
import { busyScene } from './bench/scene.ts';
import { soak } from './bench/soak.ts';
import { studio } from './bench/studio.ts';
import { formatTable, type Table } from './bench/table.ts';
import { Rig } from './browser/rig.ts';

const SECTIONS: Record<string, (bench: Bench) => Promise<Table>> = {
  cost,
  blocks,
  silence,
  memory,
  ready,
  download,
  dropouts,
  soak,
  render,
  studio,
};

const USAGE = `npm run bench -- [SECTION…] [--case TEXT] [--quick]

  SECTION  ${Object.keys(SECTIONS).join(', ')}; all by default
  --case   only the cases whose title contains this text
  --quick  runs so briefly that it only shows that the benchmark works`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    case: { type: 'string', default: '' },
    quick: { type: 'boolean', default: false },
    help: { type: 'boolean' },
  },
});
const cases = CASES.filter(({ title }) => title.toLowerCase().includes(values.case.toLowerCase()));
if (values.help || cases.length === 0 || !positionals.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.log(`${USAGE}\n\nThe cases are:\n${CASES.map(({ title }) => `  ${title}`).join('\n')}`);
  process.exit(values.help ? 0 : 2);
}

const rig = await Rig.start();
try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${rig.browser.version()}, Node ${process.version}.`);
  console.log('Cases are at third order and 48 kHz unless they say otherwise.');
  const bench = { rig, scene: busyScene(), cases, quick: values.quick };
  for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
    console.log(`\n${formatTable(await SECTIONS[name](bench))}`);
    // A plugin that has failed costs nothing, and its figures must not pass for good ones.
    if (rig.complaints.length > 0) throw new Error(`A page complained: ${rig.complaints[0]}`);
  }
} finally {
  await rig.close();
}
