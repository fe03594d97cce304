// Sorts the grid of marks by the column whose heading is pressed.
const headings = [...document.querySelectorAll("#marks thead th")];
headings.forEach((heading, column) => {
  heading.querySelector("button").addEventListener("click", () => {
    const order = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", order > 0 ? "ascending" : "descending");
    const body = document.querySelector("#marks tbody");
    const value = (row) => Number(row.cells[column].dataset.value);
    [...body.rows].sort((a, b) => order * (value(a) - value(b))).forEach((row) => body.append(row));
  });
});
