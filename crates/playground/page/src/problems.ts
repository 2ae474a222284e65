// Errors and warnings while one types: underlined in the editor, and listed under it.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";

import type { Findings, Problem } from "./analysis.ts";
import { button, byId, html, shortened } from "./dom.ts";
import { explain } from "./explanation.ts";
import { describeFailure, prose, say } from "./labels.ts";
import type { Language } from "./protocol.ts";

/** So many problems are listed. All are underlined. */
const LISTED = 50;

export function showProblems(view: EditorView, language: Language, findings: Findings) {
  const { text, problems, obstacle } = findings;
  const repair = (problem: Problem) => {
    // A fix holds only for the text that it was found in.
    if (view.state.doc === text) view.dispatch({ changes: problem.fix?.changes, userEvent: "fix" });
    view.focus();
  };
  const actionsOf = (problem: Problem) => {
    const actions = html("span", "actions");
    if (problem.fix) {
      const fix = button("link fix", say("fix"), () => repair(problem));
      fix.title = problem.fix.title;
      actions.append(fix);
    }
    actions.append(
      button("link", say("explainCode", problem.code), () => void explain(problem.code, language)),
    );
    return actions;
  };
  const messageOf = (problem: Problem) =>
    html("span", "message", ...prose(shortened(problem.message, 1000)));

  const diagnostics = problems.map((problem): Diagnostic => ({
    from: problem.from,
    to: problem.to,
    severity: problem.isError ? "error" : "warning",
    message: problem.message,
    renderMessage: () => html("div", "", messageOf(problem), actionsOf(problem)),
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics));

  const rows = [];
  const errorsFirst = problems.toSorted(
    (one, other) => Number(other.isError) - Number(one.isError),
  );
  for (const problem of errorsFirst.slice(0, LISTED)) {
    const line = text.lineAt(problem.from);
    const place = button("link place", `${line.number}:${problem.from - line.from + 1}`, () => {
      view.dispatch({
        selection: { anchor: Math.min(problem.from, view.state.doc.length) },
        scrollIntoView: true,
      });
      view.focus();
    });
    place.title = say("goToLine", line.number);
    rows.push(
      html(
        "li",
        problem.isError ? "error" : "warning",
        place,
        html("div", "", messageOf(problem), " ", actionsOf(problem)),
      ),
    );
  }
  if (problems.length > LISTED)
    rows.push(html("li", "", say("hiddenReports", problems.length - LISTED)));
  if (obstacle === "tooLong") rows.push(html("li", "warning", say("tooLong")));
  else if (obstacle) rows.push(html("li", "error", describeFailure(obstacle)));
  byId("problems").replaceChildren(...rows);
}

/** The fix of the problem that is nearest to an offset. */
export function nearestFix(problems: Problem[], offset: number): Problem["fix"] {
  const distance = ({ from, to }: Problem) => Math.max(from - offset, offset - to, 0);
  const mendable = problems.filter((problem) => problem.fix);
  return mendable.sort((one, other) => distance(one) - distance(other))[0]?.fix;
}
