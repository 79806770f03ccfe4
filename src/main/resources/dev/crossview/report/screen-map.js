const data = JSON.parse(document.getElementById('data').textContent);
const names = data.names;
const pairs = data.pairs.map(([first, second, nodes, effect, p, adjusted, related, bound, sharedEdges, figures]) =>
  ({first, second, nodes, effect, p, adjusted, related, bound, sharedEdges, figures: figures.split('|')}));

const count = number => number.toLocaleString('en-US');
const pValue = (pair, p) => (pair.bound ? '≤ ' : '') + p;
const verdict = pair => pair.related ? 'related' + (pair.sharedEdges ? '; shared edges' : '') : '';

/** Shows a square part of the matrix of pairs: all of it, a group, or the neighbourhood of a click. */
class HeatMap {
  static MIN_NAMED_CELL = 10;
  static MAX_CELL = 44;
  static SHADES = 32;

  constructor(figure) {
    figure.hidden = false;
    this.figure = figure;
    this.canvas = figure.querySelector('canvas');
    this.pen = this.canvas.getContext('2d');
    this.cells = new Array(names.length ** 2);
    for (const pair of pairs) {
      this.cells[pair.first * names.length + pair.second] = this.cells[pair.second * names.length + pair.first] = pair;
    }
    // A few outliers must not leave every other pair pale.
    const related = pairs.filter(pair => pair.related).sort((one, other) => other.effect - one.effect);
    this.reach = Math.max(0.01, Math.ceil(100 * (related[Math.floor(related.length / 50)]?.effect ?? 1)) / 100);
    document.getElementById('reach').textContent = this.reach + (related[0]?.effect > this.reach ? ' or more' : '');

    this.canvas.onpointermove = event => this.point(this.locate(event));
    this.canvas.onpointerleave = () => this.point(null);
    this.canvas.onclick = event => this.zoom(this.locate(event));
    document.getElementById('whole').onclick = () => this.show(0, 0, names.length);
    document.querySelectorAll('.group').forEach((number, group) => this.offer(number, ...data.groups[group]));
    matchMedia('(prefers-color-scheme: dark)').onchange = onresize = () => this.draw();
    this.show(0, 0, names.length);
  }

  offer(number, start, size) {
    const button = Object.assign(document.createElement('button'), {textContent: number.textContent, title: 'Show in the map'});
    button.onclick = () => {
      this.show(start, start, size);
      this.figure.scrollIntoView();
    };
    number.replaceChildren(button);
  }

  show(top, left, size) {
    Object.assign(this, {top, left, size});
    document.getElementById('whole').hidden = size === names.length;
    this.draw();
  }

  zoom(cell) {
    if (cell && !this.named) {
      const size = Math.min(names.length, Math.floor(0.7 * this.figure.clientWidth / 16));
      const start = centre => Math.max(0, Math.min(names.length - size, centre - (size >> 1)));
      this.show(start(cell.row), start(cell.column), size);
    }
    this.point(cell);
  }

  locate(event) {
    const [row, column] = [event.offsetY, event.offsetX].map(offset => Math.floor((offset - this.margin) / this.step));
    const inside = Math.min(row, column) >= 0 && Math.max(row, column) < this.size;
    return inside ? {row: this.top + row, column: this.left + column} : null;
  }

  point(cell) {
    document.getElementById('pointed').textContent = cell ? this.describe(cell)
      : 'Point at a cell for its pair' + (this.named ? '.' : ', and click to zoom in.');
  }

  describe({row, column}) {
    const pair = this.cells[row * names.length + column];
    return row === column ? names[row] : `${names[row]} × ${names[column]}: ` + (!pair ? 'not tested'
      : `${verdict(pair) || 'not found to be related'}, ${data.measure} ${pair.figures[0]},`
        + ` adjusted p ${pValue(pair, pair.adjusted)}, ${count(pair.nodes)} nodes`);
  }

  draw() {
    const {canvas, pen} = this;
    const width = this.figure.clientWidth;
    const font = '11px ' + getComputedStyle(canvas).fontFamily;
    pen.font = font;
    const labels = [this.top, this.left].flatMap(start => names.slice(start, start + this.size));
    const room = Math.ceil(Math.min(0.25 * width, 8 + Math.max(...labels.map(name => pen.measureText(name).width))));
    this.named = (width - room) / this.size >= HeatMap.MIN_NAMED_CELL;
    this.margin = this.named ? room : 1;
    this.step = Math.min(HeatMap.MAX_CELL, (width - this.margin - 1) / this.size);
    const height = Math.ceil(this.at(this.size)) + 1;
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    canvas.style.cursor = this.named ? 'crosshair' : 'zoom-in';
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, {font, textBaseline: 'middle'});
    this.drawCells();
    if (this.named) {
      this.drawNames();
    }
    this.drawGroups();
    this.point(null);
  }

  /** Where a row or column of the part on show starts, on a whole pixel of the screen so that no seams appear. */
  at(index) {
    return Math.round((this.margin + index * this.step) * devicePixelRatio) / devicePixelRatio;
  }

  colour(name) {
    return getComputedStyle(this.canvas).getPropertyValue('--' + name).trim();
  }

  shades() {
    const stops = ['weak', 'middle', 'strong'].map(name => this.colour(name).match(/\w\w/g).map(hex => parseInt(hex, 16)));
    return Array.from({length: HeatMap.SHADES + 1}, (_, shade) => {
      const along = 2 * shade / HeatMap.SHADES;
      const stop = Math.min(1, Math.floor(along));
      return `rgb(${stops[stop].map((from, channel) => from + (along - stop) * (stops[stop + 1][channel] - from))})`;
    });
  }

  drawCells() {
    const shades = this.shades();
    const [unrelated, diagonal] = [this.colour('unrelated'), this.colour('bar')];
    const edges = Array.from({length: this.size + 1}, (_, index) => this.at(index));
    const gap = this.named ? 1 : 0;
    for (let y = 0; y < this.size; y++) {
      for (let x = 0; x < this.size; x++) {
        const pair = this.cells[(this.top + y) * names.length + this.left + x];
        if (pair || this.top + y === this.left + x) {
          this.pen.fillStyle = !pair ? diagonal : !pair.related ? unrelated
            : shades[Math.round(HeatMap.SHADES * Math.max(0, Math.min(1, pair.effect / this.reach)))];
          this.pen.fillRect(edges[x], edges[y], edges[x + 1] - edges[x] - gap, edges[y + 1] - edges[y] - gap);
        }
      }
    }
  }

  drawNames() {
    const pen = this.pen;
    pen.fillStyle = this.colour('ink');
    for (let index = 0; index < this.size; index++) {
      const middle = this.at(index + 0.5);
      pen.textAlign = 'right';
      pen.fillText(this.shorten(names[this.top + index]), this.margin - 5, middle);
      pen.save();
      pen.rotate(-Math.PI / 2);
      pen.textAlign = 'left';
      pen.fillText(this.shorten(names[this.left + index]), 5 - this.margin, middle);
      pen.restore();
    }
  }

  /** Cuts out the middle, since names of layers often differ only at one end. */
  shorten(name) {
    const letters = [...name];
    let short = name;
    for (let kept = Math.min(40, letters.length >> 1); kept > 0 && this.pen.measureText(short).width > this.margin - 6; kept--) {
      short = letters.slice(0, kept).join('') + '…' + letters.slice(-kept).join('');
    }
    return short;
  }

  drawGroups() {
    const pen = this.pen;
    const side = this.at(this.size) - this.margin;
    pen.strokeStyle = this.colour('line');
    pen.strokeRect(this.margin - 0.5, this.margin - 0.5, side + 1, side + 1);
    pen.beginPath();
    pen.rect(this.margin - 1, this.margin - 1, side + 2, side + 2);
    pen.clip();
    Object.assign(pen, {textAlign: 'center', font: 'bold ' + pen.font});
    data.groups.forEach(([start, size], group) => {
      const [x, y] = [this.at(start - this.left), this.at(start - this.top)];
      const length = this.at(start + size - this.left) - x;
      for (const [colour, lineWidth] of [['page', 3], ['ink', 1]]) {
        Object.assign(pen, {strokeStyle: this.colour(colour), lineWidth}).strokeRect(x - 0.5, y - 0.5, length, length);
      }
      // The number covers the diagonal, which holds no pair. A frame that it would fill goes without.
      if (length >= 24) {
        const badge = Math.max(13, Math.min(this.step - 1, 20));
        pen.fillStyle = this.colour('ink');
        pen.fillRect(x, y, badge, badge);
        pen.fillStyle = this.colour('page');
        pen.fillText(group + 1, x + badge / 2, y + badge / 2 + 1, badge);
      }
    });
  }
}

if (document.getElementById('map')) {
  new HeatMap(document.getElementById('map'));
}
