// Steps a word through each automaton of the page. Text only ever goes through textContent.
for (const form of document.querySelectorAll(".stepper")) {
  const automaton = JSON.parse(form.dataset.automaton);
  const input = form.querySelector("input");
  const output = form.querySelector("output");
  let position = 0;

  const move = (states, letter) =>
    automaton.edges.filter(([from, label]) => label === letter && states.has(from)).map((edge) => edge[2]);

  const closure = (seeds) => {
    const states = new Set(seeds);
    for (let size = -1; size !== states.size; ) {
      size = states.size;
      move(states, null).forEach((state) => states.add(state));
    }
    return states;
  };

  // The longest letter that fits comes first; null if the text is not a word.
  const word = () => {
    const letters = [];
    let rest = input.value === "ε" && !automaton.letters.includes("ε") ? "" : input.value;
    while (rest) {
      const fitting = automaton.letters.filter((name) => rest.startsWith(name));
      const name = fitting.sort((a, b) => b.length - a.length)[0];
      if (!name && rest[0] !== " ") return null;
      if (name) letters.push(automaton.letters.indexOf(name));
      rest = rest.slice(name ? name.length : 1);
    }
    return letters;
  };

  const show = (wanted) => {
    const letters = word();
    let states = new Set();
    let text = automaton.foreign;
    if (letters) {
      position = Math.max(0, Math.min(wanted, letters.length));
      const place = () => {
        const names = [...states].sort((a, b) => a - b).map((state) => automaton.names[state]);
        return names.length === 1 ? names[0] : names.length ? `{${names}}` : "∅";
      };
      states = closure(automaton.initial);
      text = place();
      for (const letter of letters.slice(0, position)) {
        states = closure(move(states, letter));
        text += ` ─${automaton.letters[letter]}→ ${place()}`;
      }
      const isAccepted = automaton.final.some((state) => states.has(state));
      if (position === letters.length) text += isAccepted ? ` ✓ ${automaton.accepted}` : ` ✗ ${automaton.rejected}`;
    }
    output.textContent = text;
    for (const node of form.parentElement.querySelectorAll("[data-state]")) {
      node.classList.toggle("current", states.has(Number(node.dataset.state)));
    }
  };

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    show(position + 1);
  });
  form.elements.back.addEventListener("click", () => show(position - 1));
  form.elements.end.addEventListener("click", () => show(Infinity));
  input.addEventListener("input", () => show(0));
  form.hidden = false;
}
