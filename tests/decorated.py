"""One economy, written as publishers might: renamed, reordered, and hung with totals, codes and notes."""

import csv
from dataclasses import dataclass

import numpy as np

SYLLABLES = ["ka", "lo", "mi", "zu", "ré", "ño", "tå", "ры", "шя", "海", "wo", "xe"]


@dataclass
class Published:
    options: list
    headings: list
    multipliers: np.ndarray
    # Whether the table states output twice, so that arithmetic alone can find it.
    is_proven: bool


class Publisher:
    def __init__(self, seed):
        self.random, self.used = np.random.default_rng(seed), set()

    def maybe(self, chance=0.5):
        return self.random.random() < chance

    def word(self):
        while (word := "".join(self.random.choice(SYLLABLES, 3))) in self.used:
            pass
        self.used.add(word)
        return word

    def shuffled(self, lines):
        return [lines[at] for at in self.random.permutation(len(lines))]

    def shares(self, parts, size):
        return self.random.dirichlet(np.full(parts, 3), size).T

    def with_totals(self, block, others, total):
        """Lines are lists of the positions that they add up. Subtotals stand before or after their parts."""
        groups = [[[at] for at in block], [[at] for at in others[:1]], [[at] for at in others[1:]]]
        for group in groups:
            if len(group) > 1 and self.maybe():
                group.insert(len(group) * self.maybe(0.7), [at for (at,) in group])
        if self.maybe(0.3) and len(others) > 1:
            groups[1].append([*block, others[0]])
        rest = groups[1] + groups[2] + [[*block, *others]] * total
        return groups[0] + (self.shuffled(rest) if self.maybe(0.3) else rest)

    def write(self, path, rows, columns, cells):
        """Each label is a list of headings."""
        digits, comma = self.random.choice([0, 1, 3]), self.maybe(0.2)
        nothing, marks = self.random.choice(["", "0", "...", "-"]), str.maketrans(".", "," if comma else ".")
        lines = [[self.word()], ["2019, " + self.word()], []] * self.maybe()
        lines += [[""] * len(rows[0]) + list(level) for level in zip(*columns, strict=True)]
        for label, values in zip(rows, cells, strict=True):
            lines.append(
                [*label, *(f"{each:.{digits * (1 + comma)}f}".translate(marks) if each else nothing for each in values)]
            )
        lines += [[], [f"1) {self.word()} {self.word()}"]] * self.maybe()
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=";" if comma else ",").writerows(lines)

    def table(self, path):
        random = self.random
        size, inputs, uses = random.integers(2, 14), random.integers(1, 6), random.integers(1, 5)
        a = self.shares(size, size) * random.uniform(0.15, 0.6, size) * (random.random((size, size)) < 0.9)
        demand = random.uniform(2e3, 9e4, size)
        output = np.linalg.solve(np.eye(size) - a, demand)
        economy = np.zeros((size + inputs, size + uses))
        economy[:size, :size], economy[:size, size:] = a * output, (self.shares(uses, size) * demand).T
        economy[size:, :size] = self.shares(inputs, size) * (1 - a.sum(axis=0)) * output
        has_total, has_sales, has_jobs = self.maybe(0.7), self.maybe(0.8), self.maybe(0.4)
        block = list(range(size))
        rows = self.with_totals(block, list(range(size, size + inputs)), has_total)
        columns = (
            self.with_totals(block, list(range(size, size + uses)), self.maybe())
            if has_sales
            else [[at] for at in block]
        )
        coding = random.choice(["same", "prefix", "both", "order"] if has_sales else ["same", "prefix", "both"])
        if coding != "order" and self.maybe(0.4):
            rows, columns = self.shuffled(rows), self.shuffled(columns)
        cells = np.array([[economy[np.ix_(row, column)].sum() for column in columns] for row in rows])
        names, shared_total = [self.word() for _ in block], self.word() * self.maybe(0.3)

        def label(line, is_row):
            if len(line) > 1 or line[0] >= size:
                name = (line == block and shared_total) or self.word()
                return [name, name] if coding == "both" else [name]
            name, code = names[line[0]], f"{11 + 3 * line[0]}"
            return {
                "same": [name],
                "prefix": [("CPA_" if is_row else "D") + code],
                "both": [code, name] if is_row else [name, code],
                "order": [name if is_row else self.word()],
            }[coding]

        side, top = [label(line, True) for line in rows], [label(line, False) for line in columns]
        if has_jobs:
            jobs = output * random.uniform(0.002, 0.4, size)
            cells = np.vstack([cells, [jobs[line[0]] if len(line) == 1 and line[0] < size else 0 for line in columns]])
            side.append(label([size], True))
        self.write(path, side, top, cells)
        headings = [side[rows.index([at])] for at in block]
        return Published([], headings, np.linalg.inv(np.eye(size) - a).sum(axis=0), has_sales)

    def sam(self, path):
        random, size = self.random, self.random.integers(4, 14)
        shares = self.shares(size, size) * (random.random((size, size)) < 0.7) + 0.02 * np.roll(np.eye(size), 1, 0)
        shares[-1] += 0.15
        shares /= shares.sum(axis=0)
        sam = shares * np.linalg.matrix_power((shares + np.eye(size)) / 2, 500)[:, 0] * 1e7
        lines, names = [[at] for at in range(size)], [self.word() for _ in range(size + 2)]
        lines += [list(range(size))] * self.maybe(0.8)
        if self.maybe(0.4):
            lines.insert(3, [0, 1, 2])
        rows, columns = (self.shuffled(lines), self.shuffled(lines)) if self.maybe(0.4) else (lines, lines)
        is_alike = self.maybe(0.7)

        def label(line):
            return [names[line[0]] if len(line) == 1 else names[size + (len(line) == 3)] if is_alike else self.word()]

        cells = np.array([[sam[np.ix_(row, column)].sum() for column in columns] for row in rows])
        side, top = list(map(label, rows)), list(map(label, columns))
        if self.maybe(0.4):
            cells = np.column_stack([cells, [sam[:, row].sum() for row in rows], np.zeros(len(rows))])
            top += [[self.word()], [self.word()]]
        self.write(path, side, top, cells)
        inverse = np.linalg.inv(np.eye(size - 1) - shares[:-1, :-1])
        return Published(
            ["--exogenous", names[size - 1]], [[name] for name in names[: size - 1]], inverse.sum(axis=0), True
        )
