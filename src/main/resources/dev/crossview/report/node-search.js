const {ids, views} = JSON.parse(document.getElementById('nodes').textContent);
const section = document.getElementById('search');
const input = section.querySelector('input');
const [oneView, otherView, scaleChoice] = section.querySelectorAll('select');
const lowerIds = ids.map(id => id.toLowerCase());
const scales = [...new Set(views.flatMap(view => view.columns.map(column => column.scale)))];
const FIRST_IDS = 60;
const MAX_SUGGESTIONS = 20;

const count = number => number.toLocaleString('en-US');
const nameOf = (column, label) => column.names[label] ?? String(label + 1);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A table of labels has one scale, which stands for all. */
const columnOf = view => view.columns.find(column => column.scale === scaleChoice.value) ?? view.columns[0];

function communities(node) {
  const cell = column => {
    const label = column?.labels[node] ?? -1;
    const size = label < 0 ? 0 : column.labels.filter(other => other === label).length;
    return element('td', {}, !column ? '' : label < 0 ? 'none' : `${nameOf(column, label)} (${count(size)} ${size === 1 ? 'node' : 'nodes'})`);
  };
  const shown = [views[oneView.value], views[otherView.value]];
  return element('table', {},
    element('thead', {}, element('tr', {}, ...['Scale', ...shown.map(view => view.name)].map(text => element('th', {}, text)))),
    element('tbody', {}, ...scales.map(scale => element('tr', {}, element('td', {}, scale),
      ...shown.map(view => cell(view.columns.find(column => column.scale === scale)))))));
}

function companions(title, nodes) {
  const button = node => element('button', {onclick: () => { input.value = ids[node]; show(); }}, element('bdi', {}, ids[node]));
  const list = element('div', {className: 'ids'}, ...nodes.slice(0, FIRST_IDS).map(button));
  if (nodes.length > FIRST_IDS) {
    const more = element('button', {className: 'more'}, `Show the other ${count(nodes.length - FIRST_IDS)}`);
    more.onclick = () => {
      more.remove();
      nodes.slice(FIRST_IDS).forEach(node => list.append(button(node)));
    };
    list.append(more);
  }
  return element('div', {}, element('h3', {}, `${title}: ${count(nodes.length)}`), list);
}

function answer(node) {
  const [one, other] = [views[oneView.value], views[otherView.value]];
  const [inOne, inOther] = [one, other].map(columnOf).map(({labels}) => peer => labels[node] >= 0 && labels[peer] === labels[node]);
  const peers = [...ids.keys()].filter(peer => peer !== node);
  return element('div', {className: 'split'},
    element('div', {}, element('h3', {}, `The communities of ${ids[node]}`), communities(node)),
    element('div', {className: 'stack'},
      companions('With it in both views', peers.filter(peer => inOne(peer) && inOther(peer))),
      companions(`Only in ${one.name}`, peers.filter(peer => inOne(peer) && !inOther(peer))),
      companions(`Only in ${other.name}`, peers.filter(peer => !inOne(peer) && inOther(peer)))));
}

function show() {
  const text = input.value.trim().normalize();
  const lower = text.toLowerCase();
  const matches = text ? [...ids.keys()].filter(node => lowerIds[node].includes(lower)) : [];
  const node = matches.find(match => ids[match] === text) ?? matches.find(match => lowerIds[match] === lower)
    ?? (matches.length === 1 ? matches[0] : undefined);
  document.getElementById('matches').replaceChildren(...matches.slice(0, MAX_SUGGESTIONS).map(match => new Option(ids[match])));
  document.getElementById('found').replaceChildren(node !== undefined ? answer(node) : element('p', {className: 'muted'},
    !text ? `Type the id of any of the ${count(ids.length)} shared nodes, such as ${ids[0]}.`
      : matches.length ? `${count(matches.length)} ids contain that.` : 'No node that the views share has such an id.'));
}

for (const choice of [oneView, otherView]) {
  choice.append(...views.map((view, index) => new Option(view.name, index)));
  choice.hidden = views.length === 2;
}
otherView.value = 1;
scaleChoice.append(...scales.map(scale => new Option('Scale: ' + scale, scale)));
scaleChoice.hidden = scales.length === 1;
section.oninput = show;
section.hidden = false;
show();
