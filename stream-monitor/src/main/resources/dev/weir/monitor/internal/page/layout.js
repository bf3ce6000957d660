// Asks Graphviz, in a worker, where things go. It is told of boxes and arrows, and never a name.
import Viz from './graphviz/viz.es.js';

const STAGE = { width: 264, height: 44 };
const POINTS_PER_INCH = 72;

let graphviz;

/** The same for two networks that are laid out alike. */
export function toDot({ stages, links }) {
  const streams = [...new Set(stages.map((stage) => stage.stream))];
  const frames = streams.length === 1 ? [] : streams.map((stream) => {
    const members = stages.flatMap((stage, at) => (stage.stream === stream ? [at] : []));
    return `subgraph cluster${stream} { label=" "; fontsize=10; margin=10; ${members.join(';')} }`;
  });
  // The label only keeps room for the rate.
  const arrows = links.map((link, at) => `${link.from} -> ${link.to} [id=${at}, label="${'0'.repeat(14)}"]`);
  return `digraph {
    ranksep=0.2; nodesep=0.3;
    node [shape=box, fixedsize=true, label="",
          width=${STAGE.width / POINTS_PER_INCH}, height=${STAGE.height / POINTS_PER_INCH}];
    edge [fontsize=12];
    ${[...stages.keys()].join(';')}
    ${frames.join('\n')}
    ${arrows.join('\n')}
  }`;
}

/** Positions in pixels. Stages and links are in the order that toDot was given them. */
export async function layOut(dot) {
  const graph = JSON.parse(await render(dot));
  const layout = { ...box(graph.bb), frames: [], stages: [], links: [] };
  for (const { name, bb, pos } of graph.objects ?? []) {
    if (name.startsWith('cluster')) {
      layout.frames.push({ ...box(bb), stream: Number(name.slice('cluster'.length)) });
    } else {
      const [x, y] = numbers(pos);
      layout.stages[name] = { ...STAGE, left: x - STAGE.width / 2, top: y - STAGE.height / 2 };
    }
  }
  for (const { id, pos, lp } of graph.edges ?? []) {
    const [tip, ...curve] = pos.replace('e,', '').split(' ').map(numbers);
    layout.links[id] = { curve, tip, label: numbers(lp) };
  }
  return layout;
}

async function render(dot) {
  if (!graphviz) {
    const worker = new Worker('graphviz/lite.render.js');
    const crashed = new Promise((_, reject) => {
      worker.onerror = () => reject(new Error('Graphviz did not load'));
    });
    graphviz = { worker, crashed, viz: new Viz({ worker }) };
  }
  try {
    const rendered = graphviz.viz.renderString(dot, { format: 'json0', yInvert: true });
    return await Promise.race([rendered, graphviz.crashed]);
  } catch (failure) {
    // It cannot be used again after a failure.
    graphviz.worker.terminate();
    graphviz = undefined;
    throw failure;
  }
}

function numbers(text) {
  return text.split(',').map(Number);
}

function box(corners) {
  const [left, bottom, right, top] = numbers(corners);
  return { left, top, width: right - left, height: bottom - top };
}
