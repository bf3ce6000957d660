// Draws one network. It is laid out again only when its shape changes.
import { count, element, fromTemplate, setText, svgElement } from './dom.js';
import { layOut, toDot } from './layout.js';

const BACKPRESSURED_FROM = 0.5;
const BUSY_FROM = 0.1;
const PADDING = 12;
const SMALLEST_ZOOM = 0.6;
const RATE = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export class Diagram {
  #container;
  #dot;
  #stages;
  #links;

  constructor(container) {
    this.#container = container;
  }

  async show(network) {
    const names = new Map(network.streams.map((stream) => [stream.id, stream.name]));
    const dot = toDot(network);
    if (dot !== this.#dot) {
      this.#dot = dot;
      this.#stages = undefined;
      try {
        this.#build(await layOut(dot), names);
      } catch (failure) {
        setText(this.#container, `This graph could not be laid out: ${failure.message}`);
      }
    }
    if (this.#stages) {
      network.stages.forEach((stage, at) => {
        const mark = markOf(network, stage, at);
        showStage(this.#stages[at], stage, names.get(stage.stream), mark);
      });
      network.links.forEach((link, at) => showLink(this.#links[at], link));
    }
  }

  #build(layout, names) {
    this.#container.replaceChildren();
    const canvas = place(element('div', 'canvas', this.#container), layout);
    const room = this.#container.clientWidth - 2 * PADDING;
    canvas.style.zoom = Math.max(SMALLEST_ZOOM, Math.min(1, room / layout.width));
    for (const frame of layout.frames) {
      const box = place(element('div', 'frame', canvas), frame);
      setText(element('bdi', '', box), names.get(frame.stream));
    }
    const svg = svgElement('svg', { width: layout.width, height: layout.height }, canvas);
    this.#links = layout.links.map((link) => drawLink(link, svg));
    this.#stages = layout.stages.map((box) => place(canvas.appendChild(fromTemplate('stage')), box));
    this.#container.scrollLeft = (this.#container.scrollWidth - this.#container.clientWidth) / 2;
  }
}

function place(target, box) {
  ['left', 'top', 'width', 'height'].forEach((side) => (target.style[side] = `${box[side]}px`));
  return target;
}

function drawLink({ curve, tip, label }, svg) {
  const group = svgElement('g', {}, svg);
  svgElement('title', {}, group);
  svgElement('path', { d: `M${curve[0]} C${curve.slice(1).join(' ')}` }, group);
  const [x, y] = curve.at(-1);
  const [dx, dy] = [(tip[1] - y) / 2, (x - tip[0]) / 2];
  svgElement('polygon', { points: `${tip} ${x + dx},${y + dy} ${x - dx},${y - dy}` }, group);
  svgElement('text', { x: label[0] - 32, y: label[1] + 4 }, group);
  return group;
}

function markOf(network, stage, position) {
  if (network.bottleneck?.position === position) {
    return network.state === 'blocked' ? 'stuck' : 'bottleneck';
  }
  // A blocked island is stuck as a whole, but one mark says more if the stage to blame is known.
  return stage.stuck && !network.stages[network.bottleneck?.position]?.stuck ? 'stuck' : '';
}

function showStage(box, stage, streamName, mark) {
  const facts = [
    stage.busy >= BUSY_FROM && `busy ${percent(stage.busy)}`,
    stage.restarts > 0 && count(stage.restarts, 'restart'),
    stage.buffer && fill(stage.buffer),
  ];
  box.className = `stage ${mark}`;
  box.title = stage.description;
  setText(box.querySelector('.operator'), stage.operator);
  setText(box.querySelector('.name'), stage.name === streamName ? '' : stage.name);
  setText(box.querySelector('.count'), stage.count > 1 ? `×${stage.count}` : '');
  setText(box.querySelector('.mark'), mark);
  setText(box.querySelector('.site'), stage.site);
  setText(box.querySelector('.facts'), facts.filter(Boolean).join(' · '));
  const share = stage.buffer ? stage.buffer.held / Math.max(1, stage.buffer.capacity) : 0;
  box.querySelector('.fill').style.width = percent(Math.min(1, share));
}

function showLink(group, link) {
  const measured = link.rate !== undefined;
  const state = link.pressure >= BACKPRESSURED_FROM ? 'backpressured' : link.rate > 0 ? 'flowing' : 'quiet';
  const details = [
    measured ? `No demand for ${percent(link.pressure)} of the time.` : 'Not measured.',
    link.buffer && `${fill(link.buffer)} wait here.`,
  ];
  group.setAttribute('class', `link ${state}`);
  setText(group.querySelector('text'), measured ? `${RATE.format(link.rate)}/s` : '');
  setText(group.querySelector('title'), details.filter(Boolean).join(' '));
}

function fill({ held, capacity }) {
  return `${held} of ${capacity}`;
}

function percent(share) {
  return `${Math.round(share * 100)}%`;
}
