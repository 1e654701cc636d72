// Opens a cell to its causes and vectors.
const data = JSON.parse(document.getElementById("data").textContent);

// Text only ever enters the page through `append`, which never parses it.
function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

function describe({ id, verdict, reason, mismatches, notes }) {
  const article = element("article", element("code", id), ` (${verdict})`, element("p", reason));
  for (const { place, expected, actual, picture } of mismatches) {
    const pair = (term, value) => [element("dt", term), element("dd", value)];
    article.append(
      element("p", element("strong", place)),
      element("dl", ...pair("expected", expected), ...pair("actual", actual)),
    );
    if (picture) article.append(drawPicture(picture));
  }
  article.append(...notes.map((note) => element("p", note)));
  return article;
}

// A cell can hold thousands of vectors, so a fold is filled when it is first opened.
function fold(heading, content, isOpen = false) {
  const details = element("details", element("summary", ...heading));
  const fill = () => details.children.length > 1 || details.append(...content());
  details.addEventListener("toggle", fill);
  details.open = isOpen;
  if (isOpen) fill();
  return details;
}

const idsOf = (runs) => runs.flatMap(([first, count]) => data.ids.slice(first, first + count));
const vectors = (count) => `${count} vector${count === 1 ? "" : "s"}`;
const idList = (heading, ids) => fold([heading], () => [element("pre", ids.join("\n"))]);

function causeFold({ mark, title, seen, examples, rest }, index) {
  const sign = element("span", mark.text);
  Object.assign(sign, { className: `mark ${mark.state}`, title: mark.name });
  const [first, ...others] = examples.map((example) => data.examples[example]);
  const ids = idsOf(rest);
  const count = examples.length + ids.length;
  // One vector stands for the cause, so that the next cause is not pushed out of sight.
  const more = () => [...others.map(describe), element("pre", ids.join("\n"))];
  const content = () => [describe(first), ...(count > 1 ? [fold([`and ${count - 1} more`], more)] : [])];
  const inRealFiles = seen ? [element("small", seen)] : [];
  return fold([sign, ` ${title}: ${vectors(count)}`, ...inRealFiles], content, index === 0);
}

function openCell(cell) {
  const row = cell.parentElement;
  const rowIndex = [...document.querySelectorAll("tr[data-id]")].indexOf(row);
  const { causes, others, unsupported } = data.rows[rowIndex][cell.cellIndex - 1];
  const content = [
    element("p", row.dataset.subject),
    ...causes.map(causeFold),
    ...others.map(([heading, runs]) => idList(`${heading}: ${vectors(idsOf(runs).length)}`, idsOf(runs))),
  ];
  if (unsupported) content.push(element("p", `Unsupported keys: ${unsupported}`));
  if (!causes.length && !others.length) content.push(element("p", "The report has none of these vectors."));

  const name = cell.closest("table").rows[0].cells[cell.cellIndex].textContent;
  document.getElementById("cell-title").textContent = `${name}: ${row.querySelector("span").textContent}`;
  document.getElementById("cell-content").replaceChildren(...content);
  document.querySelector("dialog").showModal();
}

document.addEventListener("click", ({ target }) => {
  const cell = target.closest("td");
  if (cell) openCell(cell);
});
