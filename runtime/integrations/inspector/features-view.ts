import { manifestOf } from "../../access/manifest.js";
import { featuresDownTo } from "../../ground/manifest/registry.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Table } from "../../ground/shapes/shape.js";
import { explainReason, type Feature, type GateReason, type Session } from "../../index.js";
import { create } from "../dom/create.js";
import { conditionsOf, ruleRows } from "./action-rules.js";
import { badge, button, matches, note, searchField, type View } from "./elements.js";
import { menusFor } from "./override-menus.js";
import type { Overrides } from "./overrides.js";

const TONES = {
  met: "good",
  available: "good",
  unmet: "bad",
  unavailable: "bad",
  unknown: "unsure",
} as const;

function showStatus(target: HTMLElement, status: keyof typeof TONES): void {
  target.textContent = status;
  target.className = `badge ${TONES[status]}`;
}

/** A rule with `*` admits platforms that it does not name, so the name alone would not explain the answer. */
function starredRule(platforms: Table<string> = {}): string | undefined {
  const { "*": others, ...named } = platforms;
  const rules = [...Object.entries(named), ["others", others]].map(
    ([name, minimum]) => `${name}: ${minimum}`,
  );
  return others && `Allows ${rules.join(", ")}`;
}

interface Branch {
  readonly item: HTMLElement;
  /** Says whether the feature or one below it passes the filter. */
  readonly update: () => boolean;
}

/** The tree is built again only when plugins come or go. Otherwise it is changed in place, so that a menu keeps the focus while its gate moves. */
export function featuresView(api: Session, overrides: Overrides | undefined): View {
  let manifest = manifestOf(api);
  const filter = searchField("Filter features", update);
  const reset = button("Reset overrides", () => overrides?.reset());
  const tree = create("ul", { class: "tree" });
  const footer = note("");
  let roots: Branch[] | undefined;

  function constraintRow(constraint: GateReason): { row: Element; show: (now: GateReason) => void } {
    const status = badge("", "plain");
    const why = create("p", { class: "detail" });
    const { platforms } = getMember(manifest.features, constraint.feature)?.constraints ?? {};
    const rule = constraint.kind === "platform" && starredRule(platforms);
    const menus = overrides ? menusFor(overrides, manifest, constraint) : [];
    const name = create("span", { class: "name" }, `${constraint.kind} `, create("code", {}, constraint.key));
    return {
      row: create("li", { class: "row" }, name, ...menus.map(({ control }) => control), status, why),
      show(now) {
        showStatus(status, now.status);
        why.textContent = [now.status !== "met" && explainReason(now), rule].filter(Boolean).join(". ");
        for (const menu of menus) menu.update();
      },
    };
  }

  function branchOf(shown: Feature): Branch {
    const { id, title, hideWhenClosed } = shown;
    const isOwn = ({ feature }: GateReason): boolean => feature === id;
    const rows = api.availability(id).constraints.filter(isOwn).map(constraintRow);
    const ownActions = Object.values(manifest.actions).filter(({ feature }) => feature === id);
    const rules = ruleRows(api, featuresDownTo(manifest, id), ownActions);
    const lines = [...rows, ...rules].map(({ row }) => row);
    const children = branchesUnder(id);
    const status = badge("", "plain");
    const inherited = create("p", { class: "detail" });
    const name = create("span", { class: "name" }, create("b", {}, title), " ", create("code", {}, id));
    const item = create(
      "li",
      { "data-feature": id },
      create("div", { class: "row" }, name, status, inherited, ...conditionsOf(shown)),
      lines.length > 0 && create("ul", { class: "constraints" }, ...lines),
      children.length > 0 && create("ul", { class: "tree" }, ...children.map((child) => child.item)),
    );
    return {
      item,
      update() {
        const { status: now, constraints, reasons } = api.availability(id);
        const own = constraints.filter(isOwn);
        const blockers = new Set(reasons.filter((reason) => !isOwn(reason)).map(({ feature }) => feature));
        showStatus(status, now);
        inherited.textContent = [
          blockers.size > 0 && `Held back by ${[...blockers].join(", ")}`,
          hideWhenClosed && reasons.length > 0 && "Its actions are hidden",
        ]
          .filter(Boolean)
          .join(". ");
        own.forEach((constraint, index) => rows[index]?.show(constraint));
        for (const rule of rules) rule.update();
        const keys = [...own, ...rules].map(({ key }) => key);
        item.hidden = !updateAll(children) && !matches(filter, id, title, ...keys);
        return !item.hidden;
      },
    };
  }

  const branchesUnder = (id: string | undefined): Branch[] =>
    Object.values(manifest.features)
      .filter(({ parent }) => parent === id)
      .map(branchOf);

  const updateAll = (branches: Branch[]): boolean => branches.map((branch) => branch.update()).includes(true);

  function update(): void {
    if (!roots || manifest !== manifestOf(api)) {
      manifest = manifestOf(api);
      roots = branchesUnder(undefined);
      tree.replaceChildren();
      for (const { item } of roots) tree.append(item);
    }
    footer.textContent = updateAll(roots) ? "" : "No feature matches.";
    // Not `disabled`, which would drop the focus from the button just pressed.
    reset.ariaDisabled = String(!overrides?.list().length);
  }

  return {
    title: "Features",
    tools: overrides ? [filter, reset] : [filter],
    content: create("div", {}, tree, footer),
    update,
  };
}
