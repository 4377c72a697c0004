// What every part of the page uses: its wording, new elements, and the server.

export const wording = {};
export const $ = (selector) => document.querySelector(selector);

export function word(key, values = {}) {
  return (wording[key] ?? key).replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

// Children that are strings become text, and never markup.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export function button(text, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, text);
}

export class Refusal extends Error {
  constructor(problems, status) {
    super(problems.join("\n"));
    Object.assign(this, { problems, status });
  }
}

export async function send(path, body) {
  let response;
  try {
    response = await fetch(path, { method: "POST", body });
  } catch {
    throw new Refusal([word("no-server")], 0);
  }
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({ problems: [word("fault")] }));
  throw new Refusal(answer.problems, response.status);
}

export async function ask(path, body = {}) {
  return (await send(path, JSON.stringify(body))).json();
}

export function tell(text) {
  $("#message span").textContent = text;
  $("#message").hidden = !text;
}

export function offerFile(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
