// The texts that the project has had, for undo and redo.

const LONGEST = 200;
let [past, future] = [[], []];
let typing = null; // the path of the field that the last step typed in

export const canUndo = () => past.length > 0;

export function clear() {
  [past, future, typing] = [[], [], null];
}

const typedIn = (edits) => (edits.length === 1 && edits[0].typed ? `${edits[0].path}` : null);
const goesOn = (edits) => typing !== null && typedIn(edits) === typing;

// Changes of one field are one step, and each starts from the text before that step.
// So what a wall's other type has no use for is back when its first type is chosen again.
export const startFor = (edits, text) => (goesOn(edits) ? past.at(-1) : text);

export function record(edits, before) {
  if (!goesOn(edits)) past = [...past.slice(-LONGEST), before];
  [future, typing] = [[], typedIn(edits)];
}

export function step(text, { back }) {
  const [from, to] = back ? [past, future] : [future, past];
  if (!from.length) return text;
  typing = null;
  to.push(text);
  return from.pop();
}
