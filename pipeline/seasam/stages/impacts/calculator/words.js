// Numbers and sentences as seasam.impacts.rounding and wording write them.
"use strict";

const DATA = JSON.parse(document.getElementById("data").textContent);
const RULES = DATA.rules;
const BASE_YEAR = DATA.background.base_year;
const MEASURE_NAMES = DATA.wording.measures;
const [ESTIMATE, FACT] = [2, 3];

/** Something that the user can put right. */
class Refusal extends Error {}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const sumOf = (rows, name) => sum(rows.map((row) => row[name]));
const unique = (items) => [...new Set(items)];
const pick = (rows, wanted) => rows.filter((row) => Object.entries(wanted).every(([name, value]) => row[name] === value));
/** The first of the items whose size is greatest. */
const largest = (items, size) => items.reduce((best, each) => (Math.abs(size(each)) > Math.abs(size(best)) ? each : best));
const capitalized = (text) => text[0].toUpperCase() + text.slice(1);
const say = (phrase, values = {}) => DATA.wording.phrases[phrase].replace(/\{(\w+)\}/g, (_, name) => values[name]);
const series = (names) => [names.slice(0, -1).join(", "), ...names.slice(-1)].filter(Boolean).join(" and ");

function rounded(value, digits = ESTIMATE, decimals = 2, signed = false) {
  const size = Math.abs(value) * (1 + 1e-9);
  if (!Number.isFinite(size)) return "";
  if (size < 1e-9) return "0";
  const places = Math.min(decimals, digits - 1 - Math.floor(Math.log10(size)));
  const steps = Math.floor(size * 10 ** places + 0.5);
  if (!steps) return `<${(10 ** -decimals).toFixed(decimals)}`;
  const [whole, part] = (steps / 10 ** places).toFixed(Math.max(0, places - (steps === 10 ** digits))).split(".");
  return (value < 0 ? "−" : signed ? "+" : "") + whole.replace(/\B(?=(\d{3})+$)/g, ",") + (part ? `.${part}` : "");
}

function dollars(millions, digits = ESTIMATE, signed = false) {
  const size = Number(rounded(Math.abs(millions) * 1e6, digits, 0).replaceAll(",", "").replace("<1", "0"));
  const [scale, word] = size >= 1e9 ? [1e9, " billion"] : size >= 1e6 ? [1e6, " million"] : [1, ""];
  const sign = !size ? "" : millions < 0 ? "−" : signed ? "+" : "";
  return `${sign}$${rounded(size / scale, digits, word ? 2 : 0)}${word}`;
}

const exact = (value, signed = false) => rounded(value, 8, 6, signed).replace(/(\.\d*?)0*$/, "$1").replace(/\.$/, "");
const tonnes = (pounds) => `${rounded(pounds / RULES.pounds.tonnes, FACT)} tonnes`;
const yearName = (year) => (year > RULES.mostYears ? String(year) : `year ${year}`);

function spans(years) {
  const runs = [];
  for (const year of years) {
    if (runs.at(-1)?.at(-1) === year - 1) runs.at(-1).push(year);
    else runs.push([year]);
  }
  const lead = years[0] > RULES.mostYears ? "" : years.length > 1 ? "years " : "year ";
  return lead + series(runs.map((run) => (run.length > 1 ? `${run[0]} to ${run.at(-1)}` : String(run[0]))));
}
