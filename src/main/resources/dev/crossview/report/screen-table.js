
/** Lists the pairs in whose names every searched word occurs, some at a time. */
function offerSearch(section) {
  const FIRST_ROWS = 25;
  const MORE_ROWS = 100;
  const [search, relatedOnly] = section.querySelectorAll('input');
  const body = section.querySelector('tbody');
  const more = section.querySelector('button');
  const lowerNames = names.map(name => name.toLowerCase());
  let found = [];

  function addRows(rows) {
    for (const pair of found.slice(body.rows.length, body.rows.length + rows)) {
      const row = body.insertRow();
      const numbers = [count(pair.nodes), pair.effect.toFixed(3), pair.atLeast.toFixed(3),
         pValue(pair, pair.p), pValue(pair, pair.adjusted)];
      row.insertCell().textContent = names[pair.first];
      row.insertCell().textContent = names[pair.second];
      numbers.forEach(textContent => Object.assign(row.insertCell(), {textContent, className: 'number'}));
      row.insertCell().textContent = verdict(pair);
    }
    more.hidden = body.rows.length === found.length;
    section.querySelector('output').textContent = found.length === 0 ? 'No tested pair matches.'
      : `Showing ${count(body.rows.length)} of ${count(found.length)} ${found.length === 1 ? 'pair' : 'pairs'}`;
  }

  function filter() {
    const words = search.value.toLowerCase().split(/[\s,×]+/);
    const matches = words.map(word => lowerNames.map(name => name.includes(word)));
    found = pairs.filter(pair =>
      (pair.related || !relatedOnly.checked) && matches.every(match => match[pair.first] || match[pair.second]));
    body.replaceChildren();
    addRows(FIRST_ROWS);
  }

  search.oninput = relatedOnly.onchange = filter;
  more.onclick = () => addRows(MORE_ROWS);
  section.querySelector('.controls').hidden = false;
  filter();
}

offerSearch(document.getElementById('pairs'));
