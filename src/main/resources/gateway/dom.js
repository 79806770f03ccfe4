// Strings become text nodes, never markup.

export function html(tag, attributes, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function filled(element, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.flat(2).filter(child => child !== null));
  return element;
}

export function short(number) {
  return number == null ? "" : String(Number(number.toPrecision(3)));
}

export function testName(test) {
  return `${test.method.replace("_", "-")}: ${test.views.join(" × ")}`;
}
