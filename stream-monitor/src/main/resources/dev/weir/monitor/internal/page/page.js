// Asks for one measurement after another, each of which takes a second, and shows them.
import { Diagram } from './diagram.js';
import { count, element, fromTemplate, setText } from './dom.js';

const RETRY_MILLIS = 1000;
const NAMES_IN_TITLE = 4;

const main = document.querySelector('main');
const status = document.getElementById('status');
const pause = document.getElementById('pause');

let cards = new Map();
let paused = false;

pause.addEventListener('click', () => {
  paused = !paused;
  setText(pause, paused ? 'Resume' : 'Pause');
});

function newCard() {
  const section = fromTemplate('network');
  return { section, diagram: new Diagram(section.querySelector('.drawing')) };
}

async function show({ streamCount, networks }) {
  cards = new Map(networks.map(({ id }) => [id, cards.get(id) ?? newCard()]));
  const sections = [...cards.values()].map((card) => card.section);
  if (sections.length !== main.children.length || sections.some((each, at) => each !== main.children[at])) {
    main.replaceChildren(...sections);
  }
  for (const network of networks) {
    const { section, diagram } = cards.get(network.id);
    await diagram.show(network);
    explain(section, network);
  }
  const shown = networks.reduce((sum, network) => sum + network.streamCount, 0);
  const rest = shown < streamCount ? `; ${shown} shown, any that are stuck first` : '';
  setText(status, streamCount === 0 ? 'No stream is running' : `${count(streamCount, 'stream')} running${rest}`);
}

function explain(section, network) {
  const set = (selector, text) => setText(section.querySelector(selector), text);
  const names = network.streams.slice(0, NAMES_IN_TITLE).map((stream) => stream.name);
  const others = network.streamCount - names.length;
  const verdict = verdictOn(network);
  section.dataset.state = network.state;
  section.querySelector('.verdict').dataset.kind = verdict.kind;
  set('.state', network.state);
  set('.title', names.join(', ') + (others > 0 ? ` and ${others} more` : ''));
  set('.verdict h3', verdict.heading);
  set('.culprit', verdict.stage ?? '');
  set('.reason', verdict.reason);
  set('.omitted', omissions(network));
  showExplanations(section.querySelector('.explanations'), network.explanations);
}

function verdictOn({ state, bottleneck, stages, links }) {
  if (state === 'deadlocked') {
    return { kind: 'stuck', heading: 'Deadlock', reason: 'The marked stages wait for each other.' };
  }
  if (state === 'blocked') {
    return { kind: 'stuck', heading: 'Blocked', reason: 'The marked stages have work, but do not get on.', ...bottleneck };
  }
  if (bottleneck) {
    return { kind: 'bottleneck', heading: 'Bottleneck', ...bottleneck };
  }
  if (stages.some((stage) => stage.stuck)) {
    return { kind: 'stuck', heading: 'Stuck', reason: 'Elements wait for the marked stage, and none has moved lately.' };
  }
  if (links.every((link) => link.rate === undefined)) {
    const reason = 'It is too new, began before this page was started, or is past the limit of metered stages.';
    return { kind: 'none', heading: 'No rates', reason };
  }
  return { kind: 'none', heading: 'No bottleneck', reason: 'No one stage holds the others up.' };
}

function omissions({ stages, stageCount, explanations, streamCount }) {
  const drawn = stages.reduce((sum, stage) => sum + stage.count, 0);
  return [
    drawn < stageCount && `${drawn} of ${count(stageCount, 'stage')} are drawn.`,
    explanations.length < streamCount && `${explanations.length} of ${count(streamCount, 'stream')} are explained.`,
  ].filter(Boolean).join(' ');
}

function showExplanations(list, explanations) {
  const text = explanations.join('\n');
  if (list.dataset.text !== text) {
    list.dataset.text = text;
    list.replaceChildren();
    for (const explanation of explanations) {
      explanation.split('\n').forEach((line, at) => {
        const kind = at === 0 ? 'headline' : /^\s+at /.test(line) ? 'call' : 'cause';
        setText(element('p', kind, list), line.trim());
      });
    }
  }
}

async function refresh() {
  const response = await fetch('streams.json');
  if (!response.ok) {
    throw new Error(await response.text());
  }
  const measurement = await response.json();
  if (!paused) {
    await show(measurement);
  }
  document.body.classList.remove('stale');
}

const sleep = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

for (;;) {
  try {
    await (paused || document.hidden ? sleep(RETRY_MILLIS) : refresh());
  } catch (failure) {
    document.body.classList.add('stale');
    setText(status, `No answer from the application; trying again. (${failure.message})`);
    await sleep(RETRY_MILLIS);
  }
}
