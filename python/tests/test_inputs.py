"""Every kind of input gives the election that it stands for, or an error that names the cause."""
import gzip
import io
import re
from decimal import Decimal
from fractions import Fraction

import pytest

import ballotline
import stand_ins
from ballotline import InputError, InputWarning, read, solve, verify

np = pytest.importorskip("numpy")
pd = pytest.importorskip("pandas")
sparse = pytest.importorskip("scipy.sparse")

BALLOTS = [{0, 1}, {1, 2}, {2}, set()]
ROWS = [[1, 1, 0], [0, 1, 1], [0, 0, 1], [0, 0, 0]]
CSV = "voter,Park,Zoo,Pool\na,1,1,0\nb,0,1,1\nc,0,1,0\n"


@pytest.mark.parametrize("given, options", [
    (BALLOTS, {}),
    (iter(BALLOTS), {}),
    ([[1, 0], (1, 2), range(2, 3), []], {}),
    ([np.array(sorted(ballot), dtype=np.uint8) for ballot in BALLOTS], {}),
    (dict(zip("abcd", BALLOTS)), {}),
    (np.array(BALLOTS), {}),
    (pd.Series(BALLOTS, index=[7, 5, 3, 1]), {}),
    (ROWS, {"shape": "matrix"}),
    ([[cell == 1 for cell in row] for row in ROWS], {}),
    (np.array(ROWS), {}),
    (np.array(ROWS, dtype=bool, order="F"), {}),
    (np.array(ROWS, dtype=np.float32), {}),
    (np.array(ROWS, dtype=object), {}),
    (sparse.csc_matrix(ROWS).todense(), {}),
    (sparse.csc_matrix(ROWS), {}),
    (sparse.dok_matrix(ROWS), {}),
    (sparse.coo_matrix(([1, 1, 0, 1, 1, 1], ([2, 0, 3, 1, 1, 0], [2, 1, 0, 2, 1, 0]))), {}),
    (pd.DataFrame(ROWS), {}),
    (pd.DataFrame(ROWS).astype({0: "boolean", 1: "Int64", 2: float}), {}),
    ({"candidates": ["0", "1", "2"], "voters": BALLOTS}, {}),
])
def test_the_same_election(given, options):
    election = read(given, **options)
    assert (election.ballots, election.names, election.weights) == (BALLOTS, ["0", "1", "2"], [1] * 4)


@pytest.mark.parametrize("given, options, cause", [
    (ROWS, {}, 'say shape="ballots" or shape="matrix"'),
    ([[0, 1], [1, 0]], {}, "could be ballots"),
    ([[1, 0, 2], [0, 0, 1]], {}, "voter 1: the ballot lists a candidate twice"),
    ([[1, 0], [1]], {"shape": "matrix"}, "voter 1: the row has 1 cells"),
    (BALLOTS, {"shape": "matrix"}, "a set is a ballot"),
    (BALLOTS, {"shape": "rows"}, "shape must be"),
    (["ab", "bc"], {}, "voter 0: a ballot must be"),
    ([{"a": 1, "b": 0}], {}, "voter 0: a ballot must be"),
    ([{0, "a"}], {}, "mix indices and names"),
    ([{-1}], {}, "indices run from 0"),
    ([{10 ** 12}], {}, "indices run from 0"),
    ([{0.5}], {}, "no candidate"),
    ([{1}, {True}], {}, "voter 1: unknown candidate True"),
    ([{"a", None}], {}, "no candidate"),
    ([[[0]]], {}, "cannot be a candidate"),
    (BALLOTS, {"candidates": 2}, "voter 1: unknown candidate 2"),
    ([{0}], {"candidates": [1, 2]}, "unknown candidate 0"),
    ([{"a"}], {"candidates": ["a", "a"]}, "several candidates"),
    (BALLOTS, {"candidates": {"a", "b", "c"}}, "must be a list"),
    (BALLOTS, {"wieghts": [1] * 4}, "'wieghts' is unknown"),
    (BALLOTS, {"weights": [1]}, "one entry for each of the 4 voters"),
    (BALLOTS, {"weights": pd.Series([1, 2, 3, 4], index=[3, 2, 1, 0])}, "by position or by its index"),
    *((BALLOTS, {"weights": [1, 1, 1, bad]}, "weight of voter 3 must be a finite number")
      for bad in [np.nan, np.inf, Decimal("NaN"), pd.NA, None, True, "1/0", "1e999999999", 1j]),
    (BALLOTS, {"weights": [1, 1, 1, -1]}, "voter 3: the voter's weight \"-1\" is negative"),
    (BALLOTS, {"weights": [1, 1, 1, 10 ** 5000]}, "digits"),
    (np.array([[1, np.nan]]), {}, "voter 0, column 1: a cell of a matrix must be 0 or 1, not nan"),
    (np.ma.masked_equal(ROWS, 0), {}, "must be 0 or 1"),
    (np.array([["1", "0"]]), {}, "must be 0 or 1"),
    (np.zeros((2, 2, 2)), {}, "not 3 axes"),
    (np.array(ROWS), {"candidates": ["a"]}, "3 columns"),
    (sparse.coo_matrix(([1, 1], ([0, 0], [0, 0]))), {}, "not 2"),
    (pd.DataFrame({"a": pd.array([1, None])}), {}, "voter 1, column 'a'"),
    (pd.DataFrame({"a": [1, 0], "n": [5, 2]}), {}, "weight_column="),
    ([], {}, "no candidates"),
    (None, {}, "is no election"),
    ({frozenset({0})}, {}, "is no election"),
    (stand_ins.Instance(), {}, "(instance, profile)"),
    (stand_ins.ApprovalProfile(), {}, "(instance, profile)"),
    ("missing.csv", {}, "missing.csv: cannot read it"),
])
def test_refusals(given, options, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(given, **options)


def test_lists_that_are_said_to_be_ballots():
    assert read([[0, 1], [1, 0]], shape="ballots").ballots == [{0, 1}] * 2
    assert read(np.array([[0, 2], [1, 0]]), shape="ballots").ballots == [{0, 2}, {0, 1}]


def test_labels():
    assert read([{"b", "c"}, {"a"}]).names == ["a", "b", "c"]
    assert read([{0}], candidates=3).labels == [0, 1, 2]
    assert read([{"b"}, {0}], candidates=["b", "a"]).ballots == [{0}, {0}]
    solution = solve([{30}, {30, 10}, {20}], 2, candidates=[30, 20, 10], exclude=[1])
    assert (solution.committee, solution.names, solution.labels) == ([0, 2], ["30", "10"], [30, 10])
    odd = [" a", "a", "A", "é\n<b>", (1, 2)]
    assert solve([{label} for label in odd], 2, candidates=odd, include=["a", (1, 2)]).labels == ["a", (1, 2)]


def test_numbers_stay_exact():
    weights = [np.uint64(2 ** 64 - 1), np.float32(0.1), 0.1, Fraction(np.int8(1), 3), Decimal("1e-30"), "2/7",
               10 ** 400 + 1]
    exact = [2 ** 64 - 1, Fraction(1, 10), Fraction(1, 10), Fraction(1, 3), Fraction(1, 10 ** 30), Fraction(2, 7),
             10 ** 400 + 1]
    assert read([{0}] * 7, weights=weights).weights == exact
    assert solve([{0}] * 7, np.int8(1), weights=weights).score == sum(exact)
    assert solve([{0, 1}], 2, rule=[Decimal("0.3"), Fraction(1, 7)]).score == Fraction(31, 70)
    assert solve([{0, 1}] * 2, 2, rules=["av", None]).score == Fraction(7, 2)
    assert solve([{0, 1}], budget=0.3, costs=np.array([0.1, 0.2], dtype=np.float32)).spent == Fraction(3, 10)


def test_a_score_longer_than_int_reads():
    base = 10 ** 500
    solution = solve([set(range(11))], 11, rule=f"geom{base}")
    assert solution.score == sum(Fraction(1, base ** i) for i in range(11))
    assert len(repr(solution)) < 200


def test_a_frame_keeps_its_labels():
    frame = pd.DataFrame({"Sea": [1, 0], "n": np.array([0.1, 2], dtype=np.float32), "Lake": [False, True]}, ["x", "y"])
    election = read(frame, weight_column="n", costs=pd.Series({"Lake": 2, "Sea": 1}))
    assert (election.names, election.voter_ids) == (["Sea", "Lake"], ["x", "y"])
    assert (election.weights, election.costs) == ([Fraction(1, 10), 2], [1, 2])
    assert read(frame.drop(columns="n"), weights=frame["n"][::-1]).sha256 == election.sha256
    assert read(frame.drop(columns="n").to_numpy(), weights=frame["n"]).weights == election.weights


def test_files(folder):
    (folder / "votes.csv").write_text(CSV)
    election = read("votes.csv")
    frame = pd.read_csv("votes.csv", index_col="voter")
    for given in folder / "votes.csv", io.StringIO(CSV), io.BytesIO(gzip.compress(CSV.encode())), frame, election:
        assert read(given).sha256 == election.sha256
    assert read("votes.csv", ignore_columns=["Zoo", "Pool"], header=True).names == ["Park"]
    assert solve("votes.csv", budget=2, costs={"Zoo": 3, "Park": 2, "Pool": 2}, weights=[1, 2, 1]).names == ["Pool"]
    assert ballotline.inspect("votes.csv")["election"]["voterCount"] == 3
    with pytest.warns(InputWarning, match="no effect") as caught:
        read("examples/example-1.json", sheet=2)
    assert caught[0].filename == __file__
    (folder / "bad.json").write_text('{"candidates": ["a"],\n"voters": [[1]]}')
    with pytest.raises(ValueError) as refusal:
        read("bad.json")
    assert (refusal.value.file, refusal.value.line) == ("bad.json", 2)


def test_a_relative_path_follows_the_current_folder(folder, monkeypatch):
    solutions = []
    for name in "Park", "Beach":
        (folder / name).mkdir()
        monkeypatch.chdir(folder / name)
        (folder / name / "votes.csv").write_text(CSV.replace("Zoo", f"{name} 2"))
        solutions.append(solve("votes.csv", 1))
    assert [solution.names for solution in solutions] == [["Park 2"], ["Beach 2"]]
    assert "Park 2" in solutions[0].report().html


def test_abcvoting():
    profile = stand_ins.Profile(4, "abcd")
    profile.add_voters([stand_ins.Voter({np.int64(0)}, Fraction(5, 2)), {1, 2}, {1}])
    solution = solve(profile, 2, all=True)
    assert (solution.names, solution.candidates) == (["a", "b"], list("abcd"))
    assert solution.committees == stand_ins.compute_pav(profile, 2)
    assert solution.score == stand_ins.thiele_score("pav", profile, solution.committee) == Fraction(9, 2)


def test_preflibtools():
    instance = stand_ins.CategoricalInstance({1: "Ann", 2: "Bo", 3: "Cy"}, {((3,), (1,), (2,)): 5, ((), (2,), ()): 2})
    text = "# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 3\n# NUMBER CATEGORIES: 3\n"
    text += "".join(f"# ALTERNATIVE NAME {n}: {name}\n" for n, name in instance.alternatives_name.items())
    text += "5: 3,1,2\n2: {},2,{}\n"
    assert solve(instance, 1).labels == [3]
    for top in 1, 2:
        assert verify(io.StringIO(text), solve(instance, 2, top=top), top=top, strict=True)


def test_pabutools():
    park, pool, zoo = projects = [stand_ins.Project(*p) for p in [("p2", 4), ("p10", Fraction(5, 2)), ("q", 2)]]
    instance = stand_ins.Instance(projects, Fraction(9, 2))
    profile = stand_ins.ApprovalProfile([{park}, {pool, zoo}, {pool, zoo}])
    merged = stand_ins.ApprovalMultiProfile({(park,): 1, (pool, zoo): 2})
    merged.instance = instance
    for given in (instance, profile), (profile, instance), merged:
        solution = solve(given, budget=True)
        assert (solution.committee, solution.score, solution.spent) == ([1, 2], 3, Fraction(9, 2))
        assert solution.labels[0] is pool
    assert solve((instance, profile), budget=True, exclude=[pool, zoo]).labels == [park]

    points = [{park: 3, pool: 1, zoo: 0}]
    assert read((instance, points)).ballots == [{0, 1}]
    assert read((instance, points), threshold=2).ballots == [{0}]
    assert read((instance, [stand_ins.OrdinalBallot.fromkeys([zoo, park, pool])]), top=2).ballots == [{0, 2}]

    instance.project_meta = {zoo: {"name": "Zoo", "selected": "1"}, park: {"name": "Park"}, pool: {"name": "Pool"}}
    text = "META\nkey;value\nbudget;4.5\nPROJECTS\nproject_id;cost;name;selected\n"
    text += "q;2;Zoo;1\np2;4;Park;0\np10;2.5;Pool;0\nVOTES\nvoter_id;vote\n1;p2\n2;p10,q\n3;q,p10\n"
    solution = solve((instance, profile), budget=True, compare=True)
    assert solution.comparisons["selected"].labels == [zoo]
    assert verify(io.StringIO(text), solution, budget=True, strict=True)
