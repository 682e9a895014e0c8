"""Join the batches, and print the pass rate, the reasons for stopping, the spread and the outliers."""

import sys

import pandas as pd


def main(cases: int, output: str, batches: list[str]) -> None:
    rows = pd.concat((pd.read_csv(path, dtype={"fips": str}) for path in batches), ignore_index=True)
    rows.to_csv(output, index=False)
    print(f"{len(rows)} of {cases} county-years; {(rows['status'] == 'passed').mean():.1%} passed.")
    wrong = rows["reason"].where(rows["status"] == "wrong direction", "").str.findall(r"\d")
    built = rows["status"].isin(["passed", "wrong direction"])
    print(f"{built.sum()} passed every contract. With a wrong direction, by model:")
    print(wrong.map(set).map(sorted).explode().value_counts().sort_index().to_dict())
    elsewhere = wrong.map(lambda models: bool(set(models) - {"3", "7"}))
    print(f"{(built & ~elsewhere).sum()} are right in every model but 3 and 7.", end="\n\n")
    for row in rows[rows["status"] != "passed"].itertuples():
        print(f"{row.fips} {row.year} {row.status}: {' '.join(row.reason.split())[:400]}")
    numbers = rows.drop(columns="year").select_dtypes("number")
    spread = numbers.quantile([0, 0.05, 0.5, 0.95, 1]).T
    label = rows["place"] + " " + rows["year"].astype(str)
    spread = spread.assign(lowest=label[numbers.idxmin()].to_numpy(), highest=label[numbers.idxmax()].to_numpy())
    print("\n" + spread.to_string(float_format="{:,.2f}".format))


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2], sys.argv[3:])
