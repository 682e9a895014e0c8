// A comparison as paragraphs, tables and figures: seasam.stages.impacts.document.content.
const LEADING = ["employment", "household_income"];
const EVERYWHERE = [...LEADING, "value_added", "output"];

const table = (caption, head, rows, note = "", texts = 1) => ({ table: { caption, head, rows, note, texts } });
const row = (cells, style = "") => ({ cells, style });
const group = (name) => row([name], "group");
const count = (jobs) => rounded(jobs, ESTIMATE, 0);
const percent = (value) => rounded(Math.abs(value));
const moves = (change, show = dollars) => `${change < 0 ? "falls" : "rises"} by ${show(Math.abs(change))}`;
const plotted = (jobs) => rounded(jobs, FACT).replace("−", "-").replaceAll(",", "").replace("<0.01", "0");

function between({ low, high }, show, unsigned = false) {
  const ends = low * high > 0 ? [low, high].sort((a, b) => Math.abs(a) - Math.abs(b)).map((end) => (unsigned ? Math.abs(end) : end)) : [low, high];
  return `${show(ends[0])} to ${show(ends[1])}`;
}

/** Where a line is farthest from zero, or -1 if it is flat. */
function peakOf(line) {
  const most = Math.max(...line.map(Math.abs));
  return Math.max(...line) - Math.min(...line) <= 1e-9 * most ? -1 : line.findIndex((each) => Math.abs(each) >= most * (1 - 1e-9));
}

function jobsInWords(change) {
  const [many, word] = [count(Math.abs(change)), change < 0 ? "fewer" : "more"];
  return { 0: "no more or fewer jobs", "<1": `less than one job ${word}`, 1: `about one job ${word}` }[many] ?? `about ${many} ${word} jobs`;
}

function unitsFor(largestOutput) {
  const [scale, money] = largestOutput > 0 && largestOutput < RULES.small ? [1000, "$ thousand"] : [1, "$ million"];
  const name = (measure) => MEASURE_NAMES[measure] + (measure === "employment" ? "" : `, ${money}`);
  const show = (value, measure = "", digits = ESTIMATE, signed = true) =>
    measure === "employment" ? rounded(value, digits, 0, signed) : rounded(value * scale, digits, scale === 1 ? 2 : 0, signed);
  const ranged = (result, measure) => {
    const shown = (value) => show(value, measure);
    return shown(result.total) + (result.high > result.low && shown(result.low) !== shown(result.high) ? `\n(${between(result, shown)})` : "");
  };
  return { money, name, show, ranged };
}

function entered({ amount, unit, price }) {
  if (unit === "millions") return dollars(amount, 4, true);
  return exact(amount, true) + { percent: "%", tonnes: " t", pounds: " lb" }[unit] + (price ? ` at $${rounded(price, FACT, 3)}/lb` : "");
}

function pricesOf({ dollarYear, deflator }) {
  if (dollarYear || deflator === 1) return say("dollars_of", { year: dollarYear || BASE_YEAR });
  return say("deflated", { deflator: exact(deflator), year: BASE_YEAR });
}

class Content {
  constructor(comparison) {
    Object.assign(this, comparison, { home: comparison.community, community: REGION_NAMES.get(comparison.community) });
    if (this.years.length === 1) this.rates = [];
    this.names = this.alternatives.map(({ name }) => name);
    this.units = unitsFor(Math.max(...this.across((each) => Math.abs(each.mean(ALL_REGIONS, "output").total))));
    const one = this.years[0] <= RULES.mostYears ? "in a year" : `in ${this.years[0]}`;
    [this.period, this.when] = this.rates.length ? [`over ${spans(this.years)}`, "in an average year"] : [one, one];
  }

  across(cell) {
    return this.alternatives.map(cell);
  }

  has(region, measure) {
    return this.alternatives[0].mean(region, measure).baseline !== 0;
  }

  under({ name }) {
    return this.names.length > 1 ? ` under “${name}”` : "";
  }

  /** For each measure that the community has, a heading and its `lines`. */
  grouped(measures, lines) {
    return measures.filter((measure) => this.has(this.home, measure)).flatMap((measure) => [group(this.units.name(measure)), ...lines(measure)]);
  }

  jobs({ yearly }) {
    return yearly(this.home, "employment").map(({ total }) => total);
  }

  /** The community's harvests that an alternative changes, and the pounds that they gain in an average year. */
  fish({ entries }) {
    const parts = entries.flat().flatMap(({ rows, share }) =>
      rows.filter((each) => each.region === this.home && each.pounds > 0).map((target) => ({ target, pounds: share * target.pounds })),
    );
    return { harvests: unique(parts.map(({ target }) => target)), pounds: sumOf(parts, "pounds") / this.years.length };
  }

  landings(alternative) {
    const { harvests, pounds } = this.fish(alternative);
    if (Math.abs(pounds) / RULES.pounds.tonnes < 1e-9) return "";
    const what = `${harvests.length === 1 ? harvests[0].name : "The catch landed"} in ${this.community}`;
    return say("landings", { harvests: what, moves: moves(pounds, tonnes), when: this.when });
  }

  finding(alternative) {
    const { name, entries, mean, present } = alternative;
    const [jobs, income, allJobs, allIncome] = [this.home, ALL_REGIONS].flatMap((region) => LEADING.map((measure) => mean(region, measure)));
    if (!entries.flat().some(({ amount }) => amount)) return { lead: `${name}. `, text: say("no_change") };
    const earned = say("income", { moves: moves(income.total), range: between(income, dollars, true), percent: percent(income.percent) });
    const values = this.rates.slice(0, 1).map((rate) => say("present", { value: dollars(present(ALL_REGIONS, LEADING[1], rate).total), rate: exact(rate) }));
    const [line, landings] = [this.jobs(alternative), this.landings(alternative)];
    const at = peakOf(line);
    const text = say("finding", {
      landings,
      community: landings ? "The community" : this.community,
      peak: at < 0 ? "" : say("peak", { year: yearName(this.years[at]), jobs: jobsInWords(line[at]) }),
      jobs: jobsInWords(jobs.total),
      when: this.when,
      jobs_range: between(jobs, count, true),
      percent: percent(jobs.percent),
      income: income.baseline ? earned : "",
      all_jobs: jobsInWords(allJobs.total),
      all_range: between(allJobs, count, true),
      all_income: moves(allIncome.total),
      present: values.join(""),
    });
    return { lead: `${name}. `, text };
  }

  summary() {
    const { units, home } = this;
    const fish = this.across((each) => this.fish(each));
    const whole = sumOf(unique(fish.flatMap(({ harvests }) => harvests)), "pounds") / RULES.pounds.tonnes;
    const means = fish.map(({ pounds }) => rounded(pounds / RULES.pounds.tonnes, FACT, 2, true));
    const cells = (region, measure) => this.across(({ mean }) => units.ranged(mean(region, measure), measure));
    const level = (measure) => units.show(this.alternatives[0].mean(home, measure).baseline, measure, FACT, false);
    const rows = [
      ...(whole ? [row(["Landings affected, tonnes", rounded(whole, FACT), ...means])] : []),
      ...Object.keys(MEASURE_NAMES).filter((each) => this.has(home, each)).map((each) => row([units.name(each), level(each), ...cells(home, each)])),
      group("All regions together"),
      ...EVERYWHERE.map((each) => row([units.name(each), "", ...cells(ALL_REGIONS, each)])),
    ];
    return table(say("summary", this), ["Measure", `Level in ${BASE_YEAR}`, ...this.names], rows, say("summary_note", { dollars: pricesOf(this) }));
  }

  changes() {
    const rows = this.alternatives.flatMap(({ name, entries }) => {
      const lines = new Map();
      entries.forEach((ofYear, at) => {
        const seen = [];
        for (const entry of ofYear) {
          const sold = sumOf(entry.linked, "amount") + (entry.kind === "processing" ? entry.amount : 0);
          const cells = [entered(entry.change), entry.kind === "fishing" ? this.units.show(entry.amount, "", FACT) : "", sold ? this.units.show(sold, "", FACT) : ""];
          seen.push(`${entry.name}${cells}`);
          const key = JSON.stringify([...cells, seen.filter((each) => each === seen.at(-1)).length]);
          const amounts = lines.get(entry.name) ?? new Map();
          lines.set(entry.name, amounts.set(key, [...(amounts.get(key) ?? []), this.years[at]]));
        }
      });
      const when = (years) => (this.when === "in a year" ? "any" : spans(years));
      const line = (what, amounts) => [...amounts].map(([key, years], at) => row([at ? "" : what, when(years), ...JSON.parse(key).slice(0, -1)]));
      return [group(name), ...[...lines].flatMap((each) => line(...each))];
    });
    const head = ["Change", "Years", "Amount", MEASURE_NAMES.ex_vessel, MEASURE_NAMES.wholesale];
    return table(say("changes"), head, rows, say("changes_note", { unit: this.units.money }), 2);
  }

  baselines() {
    const harvests = unique(pick(this.alternatives.flatMap(({ entries }) => entries.flat()), { kind: "fishing" }).flatMap(({ rows }) => rows));
    const rows = harvests.map(({ name, region, pounds, price, baseline }) =>
      row([
        `${name} in ${REGION_NAMES.get(region)}`,
        rounded(pounds / RULES.pounds.tonnes, FACT),
        rounded(pounds / 1e6, FACT),
        rounded(price * this.deflator, FACT, 3),
        this.units.show(baseline * this.deflator, "", FACT, false),
      ]),
    );
    const head = ["Harvest", "Tonnes", "Million pounds", "Price, $ a pound", this.units.name("ex_vessel")];
    return rows.length ? [table(say("baselines", { year: BASE_YEAR }), head, rows, say("baselines_note", { dollars: pricesOf(this) }))] : [];
  }

  chart() {
    const lines = this.across((each) => ({ name: each.name, jobs: this.jobs(each) }));
    const line = largest(lines, ({ jobs }) => Math.max(...jobs.map(Math.abs)));
    const at = peakOf(line.jobs);
    const peak = at < 0 ? "" : say("at_peak", { year: yearName(this.years[at]) });
    return {
      chart: {
        caption: say("chart", { community: this.community, peak, jobs: jobsInWords(line.jobs[Math.max(0, at)]), under: this.under(line) }),
        note: say("chart_note"),
        years: this.years.map((year) => (this.when === "in a year" ? "A year" : capitalized(yearName(year)))),
        series: lines.map(({ name, jobs }) => ({ name, values: jobs.map(plotted) })),
      },
    };
  }

  byYear() {
    const rows = this.grouped([...LEADING, "ex_vessel"], (measure) =>
      this.years.map((year, at) => row([capitalized(yearName(year)), ...this.across(({ yearly }) => this.units.show(yearly(this.home, measure)[at].total, measure))])),
    );
    return table(say("years", this), ["Year", ...this.names], rows, say("years_note"));
  }

  presentValues() {
    const lines = (region, measure) =>
      this.rates.map((rate, at) =>
        row([at ? "" : MEASURE_NAMES[measure], `${exact(rate)}%`, ...this.across(({ present }) => this.units.ranged(present(region, measure, rate), measure))]),
      );
    const rows = [[this.home, this.community], [ALL_REGIONS, "All regions together"]].flatMap(([region, title]) => [
      group(title),
      ...["household_income", "ex_vessel", "wholesale", "value_added"].filter((each) => this.has(region, each)).flatMap((each) => lines(region, each)),
    ]);
    return table(say("present_values", { period: this.period, unit: this.units.money }), ["Measure", "Discount rate", ...this.names], rows, say("present_note"));
  }

  map(alternative = largest(this.alternatives, ({ mean }) => mean(this.home, "employment").total)) {
    const jobs = (region) => alternative.mean(region, "employment").total;
    const [layout, most] = [DATA.background.map, largest([...REGION_NAMES.keys()], jobs)];
    const marks = layout.marks.map((mark) => ({
      ...mark,
      figure: rounded(jobs(mark.region), ESTIMATE, 0, true),
      radius: Math.floor(2.5 + (layout.radius - 2) * Math.sqrt(Math.abs(jobs(mark.region) / (jobs(most) || 1)))),
      loss: jobs(mark.region) < -1e-9,
    }));
    const land = layout.land.map((each) => ({ ...each, home: each.region === this.home }));
    const caption = say("map", { region: REGION_NAMES.get(most), under: this.under(alternative) });
    return { map: { ...layout, caption, note: say("map_note", this), marks, land } };
  }

  regions() {
    const line = (region, measure) =>
      row([REGION_NAMES.get(region) ?? region, ...this.across(({ mean }) => this.units.show(mean(region, measure).total, measure))], region === ALL_REGIONS ? "sum" : "");
    const rows = LEADING.flatMap((measure) => [
      group(this.units.name(measure)),
      ...unique([this.home, ...PLACES]).filter((region) => this.has(region, measure)).map((region) => line(region, measure)),
    ]);
    return table(say("regions", this), ["Region", ...this.names], rows, say("regions_note"));
  }

  rounds() {
    const rows = this.grouped(LEADING, (measure) =>
      [...BY_ROUND, "total"].map((effect) =>
        row([capitalized(effect), ...this.across(({ mean }) => this.units.show(mean(this.home, measure)[effect], measure))], effect === "total" ? "sum" : ""),
      ),
    );
    return table(say("rounds", this), ["Effect", ...this.names], rows, say("rounds_note"));
  }

  pieces() {
    return {
      title: [{ title: say("title", this) }, { subtitle: say("scope", { period: this.period, dollars: pricesOf(this) }) }],
      questions: this.questions.map((warning) => ({ warning })),
      findings: this.across((each) => this.finding(each)),
      summary: [this.summary()],
      caution: [{ text: say("caution", { basis: DATA.background.paragraphs.basis.join(" ") }) }],
      changes: [this.changes()],
      baselines: this.baselines(),
      notes: this.notes.map((bullet) => ({ bullet })),
      chart: this.names.length * this.years.length > 1 ? [this.chart()] : [],
      years: this.rates.length ? [this.byYear()] : [],
      present_values: this.rates.length ? [this.presentValues()] : [],
      map: [this.map()],
      regions: [this.regions()],
      rounds: [this.rounds()],
      contribution: contribution(this.home, this.deflator),
      ...DATA.about,
    };
  }
}

function contribution(region, deflator) {
  const whole = contributionOf(region, deflator);
  if (!whole) return [];
  const [here, everywhere] = [whole.totals.get(region), whole.totals.get(ALL_REGIONS)];
  const units = unitsFor(everywhere.output.total);
  const rows = [...EVERYWHERE, "government_revenue"].filter((measure) => here[measure].baseline).map((measure) => {
    const [{ direct, total, baseline }, twice] = [here[measure], measure === "output" ? whole.resold : 0];
    const cells = [direct - twice, total - direct, total - twice, everywhere[measure].total - twice].map((each) => units.show(each, measure, ESTIMATE, false));
    return row([units.name(measure), ...cells.slice(0, 3), `${percent((100 * (total - twice)) / (baseline - twice))}%`, cells[3]]);
  });
  const words = { community: REGION_NAMES.get(region), fishery: say("whole_fishery") };
  const text = say("contribution", {
    ...words,
    year: BASE_YEAR,
    jobs: count(here.employment.total),
    range: between(here.employment, count),
    percent: percent(here.employment.percent),
    income: dollars(here.household_income.total),
    all_jobs: count(everywhere.employment.total),
  });
  const head = ["Measure", "Direct", "Indirect and induced", "Total", "Share of the region", ALL_REGIONS];
  return [{ text }, table(say("contribution_table", words), head, rows, say("contribution_note", { resold: dollars(whole.resold) }))];
}

const outlined = (pieces) =>
  Object.entries(DATA.wording.outline).flatMap(([heading, names]) => {
    const under = names.flatMap((name) => pieces[name] ?? []);
    return heading && under.length ? [{ heading }, ...under] : under;
  });
