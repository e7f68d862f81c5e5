/** @import { LiveDevice, LiveLoop } from "../../client/plant.js" */
import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { plant } from "../../client/plant.js";
import { ABSENT, sentence } from "../../parts/format.js";
import { age, lamps, loopNotices, measured, quality, signal } from "../../parts/health.js";
import { href, scanHref } from "../../parts/router.js";

/** @typedef {{loop: LiveLoop, device: LiveDevice}} Row */
/** @typedef {{order: import("./selection.js").Order, press: (column: string) => void}} Sorting */

/** @type {[string, string][]} */
const COLUMNS = [
  ["Device", "name"],
  ["Tag", "tag wide-only"],
  ["Model", "wide-only"],
  ["Address", "address number wide-only"],
  ["PV", "pv number"],
  ["Unit", "unit"],
  ["Quality", "quality"],
  ["Age", "age number"],
  ["NE 107", "state"],
];

/**
 * A loop with its indicators, and some of its devices.
 * @param {LiveLoop} loop
 * @param {LiveDevice[]} devices
 * @param {Sorting} [sorting]
 */
export const loopPanel = (loop, devices, sorting) =>
  html`<section class="panel">
    <header>
      <h2><a href=${href("loop", loop.name)}>${loop.name}</a></h2>
      <span class="soft grow link">${loop.link}</span>
      ${lamps(loop)}
    </header>
    ${loopNotices(loop)}
    ${
      devices.length
        ? deviceTable(
            devices.map((device) => ({ loop, device })),
            sorting,
          )
        : nothing
    }
    ${
      loop.devices.size
        ? nothing
        : html`<p class="body soft">
            This loop has no devices. <a href=${scanHref(loop.name)}>Scan it</a> to find some.
          </p>`
    }
  </section>`;

/**
 * Once sorted, its rows are of any loops, and name them.
 * @param {Row[]} rows
 * @param {Sorting} [sorting]
 */
export const deviceTable = (rows, sorting) =>
  html`<table class="devices">
    <thead>
      <tr>
        ${COLUMNS.map(([column, classes]) => heading(column, classes, sorting))}
      </tr>
    </thead>
    <tbody>
      ${repeat(
        rows,
        ({ loop, device }) => JSON.stringify([loop.name, device.name]),
        (one) => row(one, Boolean(sorting?.order)),
      )}
    </tbody>
  </table>`;

/**
 * @param {string} column
 * @param {string} classes
 * @param {Sorting} [sorting]
 */
function heading(column, classes, sorting) {
  const order = sorting?.order;
  const direction = order?.descending ? "descending" : "ascending";
  return html`<th
    scope="col"
    class=${classes}
    aria-sort=${order?.column === column ? direction : nothing}
  >
    ${sorting ? html`<button class="sort" value=${column} @click=${() => sorting.press(column)}>${column}</button>` : column}
  </th>`;
}

/**
 * @param {Row} row
 * @param {boolean} withLoop
 */
const row = ({ loop, device }, withLoop) =>
  html`<tr>
      <th scope="row">
        <a href=${href("device", loop.name, device.name)}>${device.name}</a>
        ${withLoop ? html`<span class="soft">${loop.name}</span>` : nothing}
      </th>
      <td class="soft wide-only" title=${device.longTag || nothing}>
        ${device.tag || device.longTag || ABSENT}
      </td>
      <td class="soft wide-only" title=${device.model ?? nothing}>${device.model ?? ABSENT}</td>
      <td class="soft number wide-only">${device.address ?? ABSENT}</td>
      <td class="number value">${measured(device.pv, device, plant.live)}</td>
      <td class="soft">${device.unit}</td>
      <td>${quality(device, plant.live)}</td>
      <td class="soft number">${age(device.ageMs, device.heard)}</td>
      <td>${signal(device, plant.live)}</td>
    </tr>
    ${remarks(device, !withLoop && Boolean(loop.linkProblem))}`;

/**
 * A line below a device's own, for its alerts and for what else needs attention.
 * @param {LiveDevice} device
 * @param {boolean} lossExplained whether the link's problem stands above the table
 */
function remarks(device, lossExplained) {
  const texts = troubles(device, lossExplained).filter(Boolean);
  return texts.length && plant.live
    ? html`<tr class="remarks">
        <td colspan=${COLUMNS.length}>${texts.join(" · ")}</td>
      </tr>`
    : nothing;
}

/**
 * @param {LiveDevice} device
 * @param {boolean} lossExplained
 */
function troubles({ alerts, attention, quality, reason }, lossExplained) {
  // What a lost device last reported may no longer hold.
  if (quality === "lost") return lossExplained ? [] : [sentence(reason)];
  const named = alerts.map(({ text }) => text);
  // An alert that lowers the quality is its reason too.
  const doubted =
    ["bad", "uncertain"].includes(quality) && !named.some((text) => reason.includes(text));
  return [doubted && sentence(reason), ...named, sentence(attention)];
}
