/** The finished election is judged once: nonsense refuses a guessed shape, and is a warning where flags stated it. */
import type { ReadOptions } from "@ballotline/formats";
import { expect, test } from "vitest";
import { readingsByRemedies } from "./remedies.js";
import { fixture, read, refusal, summary } from "./support.js";

/** In the cases below, "/" ends a line. */
const lines = (text: string) => `${text.replaceAll(" / ", "\n")}\n`;
const rows = (size: number, row: (r: number) => string) => Array.from({ length: size }, (_, r) => row(r)).join(" / ");
const NAMES = ["Park", "Zoo", "Pool"];
const EDGES = "1 1 / 1 2 / 2 2 / 2 3 / 3 1 / 3 3 / 4 2 / 4 3";
const GRAPH = "1|2|3: 110 011 101 011";

// biome-ignore format: one case a line
const SIGNS: [what: string, text: string, options: ReadOptions, shape: ReadOptions["shape"], cause: RegExp][] = [
  ["ballots of two integers", `4 3 8 / ${EDGES}`, { header: "no" }, "list", /every ballot is two integers/],
  ["one voter for each candidate", `id,text / ${rows(9, (r) => `${r + 1},remark ${"abcdefghi"[r]}`)}`, {}, "list", /each candidate has one voter/],
  ["a table of results", "id,project,votes / 4,Park,120 / 9,Zoo,80", {}, "list", /table of results/],
  ["results that pass for scores", "Name,Votes,Percent / Ann,120,48 / Bo,80,32", { threshold: "50" }, "matrix", /"Votes".*figures/],
  ["figures of unlike kinds", `title,a,b / ${rows(6, (r) => `t${r},${20 + ((r * 7) % 9)},${60 + r * 5}`)}`, { threshold: "24" }, "matrix", /holds figures such as "20"/],
  ["the same approvals from different scores", `voter,Park,Zoo / ${rows(6, (r) => `v${r},${2 + (r % 3)},${1 + (r % 4)}`)}`, { threshold: "1" }, "matrix", /approve the same/],
  ["whole rankings", `Rank 1,Rank 2,Rank 3 / ${rows(6, (r) => `${[0, 1, 2].map((c) => NAMES[(r + c) % 3])}`)}`, {}, "list", /approve the same/],
  ["a banner among the names", "Park / %%Title / Zoo / Park", { header: "no" }, "list", /"%%Title".*syntax/],
  ["settings as names", "size=4 / rule=pav / size=4", {}, "list", /"size=4".*syntax/],
  ["a query string as a name", "voter,choice / a,x&y&z / b,x&y&z", {}, "list", /"x&y&z".*syntax/],
  ["joined names", "Park&Zoo / Park&Pool / Zoo&Pool / Park&Zoo", {}, "list", /"Park&Zoo" seems to be several/],
  ["names with values", fixture("unusual/name-value-line.txt").trim(), {}, "list", /"Orchard=1&.*syntax/],
  ["scores as names", "5 0 5 / 3 3 / 0 5 0 0 / 5 5 3", { header: "no" }, "list", /repeat such values/],
  ["no approvals at a threshold", "Park,Zoo / 3,4 / 2,0", { threshold: "9" }, "matrix", /nobody approves anything/],
  ["no approvals at all", `Park,Zoo / ${rows(6, () => "no,no")}`, {}, "matrix", /nobody approves anything/],
  ["an idle --top", "Park,Zoo / Zoo / Zoo,Park,Pool / Park", { top: 1 }, "list", /--top has no effect/],
  ["an idle --threshold", "1 1 / 1 2 / 2 2", { threshold: "2" }, "pairs", /--threshold has no effect/],
  ["counts in brackets", "Park,Zoo (13) / Pool (4) / Zoo,Pool (7) / Park (2)", { header: "no" }, "list", /seems to count voters/],
  ["bare counts in front", "13 Park>Zoo>Pool / 4 Pool>Zoo>Park / 4 Zoo>Pool>Park", { header: "no", listSeparator: ">", top: 2 }, "list", /seems to count voters/],
  ["one counted ranking", "A>B>C *6 / B>C>A / C>A>B", { header: "no", listSeparator: ">", top: 2 }, "list", /seems to count voters/],
  ["counts joined to scores", "19X7 0 3 / 4X0 6 5 / 7X2 2 8", { header: "no", threshold: "5" }, "matrix", /"19X7", which seems to count voters/],
  ["results under unknown headings", "Titel,Ääniä / Park,90 / Zoo,71 / Pool,33 / Rink,8", {}, "list", /holds figures such as "90"/],
  ["results by category", `project,selected,category / ${rows(7, (r) => `Plan ${r},${Number(r < 3)},${"AB"[r % 2]}`)}`, {}, "pairs", /each candidate has one voter/],
  ["results under a heading for ballots", "Name,Approvals / Park,90 / Zoo,71 / Pool,33 / Rink,8", {}, "list", /holds figures such as "90"/],
  ["a record's fields as ranks", `${rows(5, (r) => `v${r},${NAMES[r % 3]},${2020 + (r % 2)},${["North", "South"][r % 2]}`)}`, { header: "no" }, "list", /holds numbers, unlike the choices/],
  ["a line of sizes as a header", `7 2 / ${rows(7, (r) => `${r % 2} ${Number(r % 3 > 0)}`)}`, {}, "matrix", /counts the 7 lines below/],
  ["a column unlike the others", "who,Park,Zoo,Pool,paid / a,5,0,3,340 / b,1,4,4,510 / c,0,2,5,290", { threshold: "3" }, "matrix", /"paid" holds "340"/],
  ["a small tally", "Option,Count / Park,5 / Zoo,3 / Pool,1", {}, "list", /holds figures such as "5"/],
  ["results by rank", "Candidate,Rank / Park,1 / Zoo,2 / Pool,3", {}, "list", /table of results/],
  ["prices as names", "name,cost / Park,$500 / Zoo,$900 / Pool,$300", {}, "list", /holds figures such as "\$500"/],
  ["one name with several counts", "Park, Zoo (12) / Pool (7) / Park, Pool (5) / Zoo (3)", { header: "no" }, "list", /seems to count voters/],
  ["sums above means", "who,Park,Zoo,Pool / a,1,2,2 / b,3,0,1 / c,2,4,3 / so far,6,6,6 / each,2,2,2", { threshold: "2" }, "matrix", /line 5 is the sum/],
  ["a last row of sums", "who,Park,Zoo,Pool / a,1,2,2 / b,3,0,1 / c,0,4,2 / so far,4,6,5", { threshold: "2" }, "matrix", /line 5 is the sum/],
  ["a first row of sums", "who,Park,Zoo,Pool / so far,4,6,-3 / a,1,2,0 / b,3,0,-1 / c,0,4,-2", { threshold: "2" }, "matrix", /line 2 is the sum/],
  ["sums beyond the sample", `who,Park,Zoo / ${rows(1500, (r) => `v${r},${r % 3},${r % 2}`)} / so far,1500,750`, { threshold: "1" }, "matrix", /line 1502 is the sum/],
];

test.each(SIGNS)("%s: refused if guessed, and a warning if stated", async (_what, text, options, shape, cause) => {
  expect(await refusal("a.csv", lines(text), options)).toMatch(cause);
  expect((await read("a.csv", lines(text), { ...options, shape })).warnings).toContainEqual(
    expect.stringMatching(cause),
  );
});

// biome-ignore format: one case a line
test.each<[string, string]>([
  ["GML", `graph [ / ${rows(4, (r) => `node [ / id ${r} / ]`)} / ]`],
  ["DOT", `graph G { / ${rows(8, (r) => `v${r % 3} -- c${r % 4};`)} / }`],
  ["DIMACS", `c a graph / p edge 4 8 / ${EDGES.replace(/\d \d/g, "e $&")}`],
  ["LIBSVM", rows(9, (r) => `${r % 2} 1:${r % 2} 3:1 ${4 + (r % 3)}:1`)],
  ["settings", "[vote] / k = 3 / rule = pav / [ballots] / a = Park"],
  ["a bare table of results", "Ann,120 / Bo,80 / Cy,50 / Di,7"],
  ["results by precinct", `precinct,Park,Zoo / ${rows(5, (r) => `P${r},${120 + 37 * r},${410 - 53 * r}`)}`],
  ["results by county", `county,candidate,votes / ${rows(6, (r) => `${["Ash", "Bay"][r % 2]},${NAMES[r % 3]},${150 + 61 * r}`)}`],
  ["results with a column of precincts", `precinct,candidate,votes / ${rows(6, (r) => `P${r % 2},${NAMES[r % 3]},${150 + 61 * r}`)}`],
  ["ABIF with bare keys", '{version: "0.1"} / {title: "Town"} / 5:Park>Zoo'],
  ["a tally", "Projekt;Stimmen / Park;170 / Zoo;134 / Pool;47"],
  ["a list of people", "name,age,city,job / Ann,38,Rome,cook / Bo,58,Bern,pilot / Cy,41,Rome,clerk / Di,40,Bern,cook"],
  ["a table of projects", `project_id;cost;votes;name / ${rows(7, (r) => `${r + 10};${1000 * (1 + (r % 3))};${200 - 13 * r};Plan ${r}`)}`],
])("%s is of a kind that we do not read, and gets no remedy", async (_what, text) => {
  expect(await refusal("a.txt", lines(text))).toContain("a kind of file that Ballotline does not read");
  expect(await readingsByRemedies({ data: lines(text) })).toEqual([]);
});

// biome-ignore format: one case a line
test.each<[string, string, string[], ReadOptions?]>([
  ["a line of sizes above edges", `4 3 8 / ${EDGES}`, [GRAPH]],
  ["a Pajek network", `*Vertices 2 / 1 "a" / 2 "b" / *Edges / ${EDGES}`, [GRAPH]],
  ["edges with a weight of 1", EDGES.replace(/\d \d/g, "$& 1"), [GRAPH]],
  ["edges that start at either side", "v0 c0 / v0 c1 / c0 v1 / c1 v2 / v2 c2", ["c0|c1|c2: 110 100 011", "v0|c0|c1|v1|v2|c2: 110000 101000 010100 001010 000011"]],
  ["lists joined by ampersands", "Park&Zoo / Park&Pool / Zoo&Pool / Park&Zoo", ["Park|Zoo|Pool: 110 101 011 110"]],
  ["ranks under unknown headings", "who,Erste,Zweite,Dritte / p0,Park,Park,Zoo / p1,Pool,Rink,Zoo / p2,Rink,Rink,Park / p3,Zoo,Park,Pool", ["Park|Zoo|Pool|Rink: 1100 0111 1001 1110"]],
  ["ranks under headings with nothing in common", "voter,Gold,Silver / a,Park,Zoo / b,Zoo,Pool / c,Park,Pool / d,Rink,Park", ["Park|Zoo|Pool|Rink: 1100 0110 1010 1001"]],
  ["a short table with a column of sums", "who,Park,Zoo,Pool,Kaikki / a,1,2,0,3 / b,3,0,1,4 / c,0,3,2,5", ["Park|Zoo|Pool: 110 101 011", "Park|Zoo|Pool: 010 100 011"]],
  ["a roll call in words", `division;mp;position / ${rows(9, (r) => `${1 + Math.floor(r / 3)};${["Ann", "Bo", "Cy"][r % 3]};${["Aye", "No", "Paired", "Aye"][r % 4]}`)}`, ["1|2|3: 110 011 001"]],
  ["rankings before their counts", "Park>Zoo>Pool;12 / Zoo>Pool>Park;5 / Pool>Park>Zoo;3", ["Park|Zoo|Pool: 100×12 010×5 001×3", "Park|Zoo|Pool: 110×12 011×5 101×3"], { header: "no" }],
  ["weights beside the ids", "who,n,Park,Zoo / a,13,1,0 / b,4,0,1", ["Park|Zoo: 10×13 01×4", "Park|Zoo: 10 01"]],
  ["counts that come again", "n,choice / 8,Park / 19,Zoo / 8,Pool / 3,Park", ["Park|Zoo|Pool: 101 010 100", "Park|Zoo|Pool: 100×8 010×19 001×8 100×3"]],
  ["edges with weights of their own", "Source,Target,Weight / a,Park,1 / a,Zoo,3 / b,Zoo,2", ["Park|Zoo: 11 01"]],
  ["a line of sizes of an edge's width", `4 8 / ${EDGES}`, [GRAPH]],
  ["sizes on lines of their own", "3 / 4 / 1 0 1 1 / 0 1 1 0 / 1 1 0 0", ["0|1|2|3: 1011 0110 1100"]],
  ["a constant column beside pairs", "Student,Course,Term / Ann,Art,Fall / Ann,Math,Fall / Bo,Art,Fall", ["Art|Math: 11 10"]],
  ["ids under a stated shape", "Unit,Park,Zoo / 101,1,0 / 102,0,1", ["Park|Zoo: 10 01", "Park|Zoo: 10×101 01×102"], { shape: "matrix" }],
  ["many points", "Name,Park,Zoo / Ann,500,500 / Bo,0,1000 / Cy,600,400", ["Park|Zoo: 11 01 11", "Park|Zoo: 00 01 10"]],
  ["ranks in words", "Name,Park,Zoo / Ann,1st,2nd / Bo,2nd,1st / Cy,1st,2nd", ["Park|Zoo: 10 01 10"]],
  ["yeas and nays", "name,project,position / a,Park,Yea / a,Zoo,Nay / b,Park,Nay / b,Zoo,Yea", ["Park|Zoo: 10 01"]],
  ["a column of means", "Name,Park,Zoo,Avg / a,5,1,3 / b,2,4,3", ["Park|Zoo|Avg: 100 010", "Park|Zoo: 10 01"], { threshold: "4" }],
  ["a row of scores for each candidate", "Candidates,a,b,c,d / Park,5,0,4,1 / Zoo,0,4,5,0", ["Park|Zoo: 10 01 11 10", "Park|Zoo: 10 01 11 00"]],
  ["grades", "who,Park,Zoo / p0,Agree,Agree / p1,Disagree,Strongly agree / p2,Neutral,Neutral", ["Park|Zoo: 11 01 00", "Park|Zoo: 11 00 00", "Park|Zoo: 00 01 00"]],
])("the remedies for %s are its readings", async (_what, text, expected, options = {}) => {
  const readings = await readingsByRemedies({ data: lines(text) }, options);
  expect(readings.map(({ election }) => summary(election))).toEqual(expected);
});

// biome-ignore format: one case a line
test.each<[string, string, string, ReadOptions?]>([
  ["no approvals", "Park,Zoo / 0,0 / 0,0", "Park|Zoo: 00 00"],
  ["unanimity", `Park,Zoo / ${rows(7, () => "1,0")}`, `Park|Zoo: ${rows(7, () => "10").replaceAll(" /", "")}`],
  ["a voter for each candidate", "name,age,choice / Ann,31,Park / Bo,45,Zoo / Cy,28,Pool", "Park|Zoo|Pool: 100 010 001"],
  ["a ballot that is the sum of two", "Park,Zoo / 1,0 / 0,1 / 1,1", "Park|Zoo: 10 01 11"],
  ["two numbered choices each", `voter,choices / ${rows(6, (r) => `v${r},${1 + (r % 2)} ${3 + (r % 3)}`)}`, "1|3|2|4|5: 11000 00110 10001 01100 10010 00101"],
  ["names with symbols", "voter,choices / a,R&D;Arts & Crafts / b,C++;Q&A;R&D", "R&D|Arts & Crafts|C++|Q&A: 1100 1011"],
  ["names of two words", "Town Park / City Zoo / Town Park / Old Pool", "Town Park|City Zoo|Old Pool: 100 010 100 001"],
  ["numbered ballots", "ballot,pick / 1,Park / 1,Zoo / 2,Zoo / 3,Pool", "Park|Zoo|Pool: 110 010 001"],
  ["numbered ballots above a footnote", "ballot,Park,Zoo / 1,x, / 2,,x / Exported on 1 March", "Park|Zoo: 10 01"],
  ["numbered columns above bare totals", ",1,2,3 / a,1,1,0 / b,1,1,1 / c,0,1,1 / ,2,3,2", "1|2|3: 110 111 011"],
  ["a long roll call", "member,bill,vote / a,Park,yes / a,Zoo,no / b,Park,no / b,Zoo,yes", "Park|Zoo: 10 01"],
  ["ratings of numbered items", "user_id,book_id,rating / 1,10,4 / 1,20,5 / 2,30,5 / 2,10,2", "10|20|30: 110 001", { threshold: "4" }],
  ["scores for X", "Name,X,Y / a,5,4 / b,1,2 / c,4,1", "X|Y: 11 00 10", { threshold: "4" }],
  ["codes that add up by chance", "Name,Park,Zoo,Pool / a,1,1,2 / b,2,2,1 / c,1,2,1 / d,2,1,2", "Park|Zoo|Pool: 110 001 101 010", { approve: "1" }],
  ["scores that add up by chance", "Name,Park,Zoo,Pool / a,1,1,0 / b,0,0,1 / c,1,0,1 / d,2,1,2 / e,1,0,0", "Park|Zoo|Pool: 110 001 101 111 100", { threshold: "1" }],
  ["numbered columns of grades", "who,1,2,3 / Ann,Agree,Agree,Poor / Bo,Poor,Agree,Agree", "1|2|3: 110 011", { approve: "Agree" }],
  ["signs that add up by chance", "Park,Zoo,Pool,Rink / 0,-1,0,1 / -1,0,0,-1 / 0,0,-1,1", "Park|Zoo|Pool|Rink: 0001 0000 0001", { threshold: "1" }],
  ["totals beside numbered choices", "Total,Auswahl / 3,2 3 4 / 1,2 / 2,3 4", "2|3|4: 111 100 011"],
  ["lists of large numbers", 'name,choices / a,"11, 27" / b,27 / c,"27, 35" / d,"35, 58"', "11|27|35|58: 1100 0100 0110 0011"],
  ["ballots under their heading", "ballot,age / Park,31 / Zoo,45 / Park,28", "Park|Zoo: 10 01 10"],
  ["voters by surname", 'Mitglied,Auswahl? / "Doe, Jo",Park;Zoo / "Doe, Al",Zoo / "Roe, Jo",Park', "Park|Zoo: 11 01 10"],
  ["costs in names", "voter,choices / a,Park: 500;Zoo: 300 / b,Zoo: 300", "Park: 500|Zoo: 300: 11 01"],
  ["pairs of the candidates 0 and 1", "a,0 / a,1 / b,1", "0|1: 11 01", { shape: "pairs" }],
  ["a first voter without an id", ",Park / b,Zoo / c,Park", "Park|Zoo: 10 01 10"],
  ["a tally", "count,choice / 13,Park / 4,Zoo", "Park|Zoo: 10×13 01×4"],
  ["numbered names", "Park,Line 5 / Line 7 / Zoo,Line 5 / Park,Line 7", "Park|Line 5|Line 7|Zoo: 1100 0010 0101 1010", { header: "no" }],
  ["counted rankings", "3: Park>Zoo>Pool / 3: Zoo>Pool / 5: Pool>Park", "Park|Zoo|Pool: 100×3 010×3 001×5", { listSeparator: ">", top: 1 }],
  ["names that sound like figures", "voter,Bike share,Youth vote / a,5,1 / b,2,4", "Bike share|Youth vote: 10 01", { threshold: "3" }],
  ["pairs parted by spaces", EDGES, GRAPH],
  ["named pairs parted by spaces", "a Park / a Zoo / b Zoo / c Pool", "Park|Zoo|Pool: 110 010 001"],
  ["scores parted by spaces", "who Park Zoo / a 5 1 / b 2 4", "Park|Zoo: 10 01", { threshold: "3" }],
  ["comments with commas", "% a graph, saved / % in May, twice / 1,7 / 1,8 / % more / 2,8", "7|8: 11 01"],
  ["codes written as floats", "id,Park,Zoo / a,1.0,6.0 / b,6.0,1.00", "Park|Zoo: 10 01", { approve: "1" }],
  ["a float to approve", "id,Park,Zoo / a,1,6 / b,6,1", "Park|Zoo: 10 01", { approve: "1.0" }],
  ["a grade that one candidate lacks", "id,Park,Zoo,Pool / a,gut,mau,mau / b,mau,gut,mau", "Park|Zoo|Pool: 100 010", { approve: "gut" }],
  ["an open quote on a skipped line", '"Low tide / Park;Zoo / 1;0 / 0;1', "Park|Zoo: 10 01", { skipLines: 1 }],
  ["an open quote on an ignored line", 'Park;Zoo / 1;0 / "test;0 / 0;1', "Park|Zoo: 10 01", { ignoreLines: "3" }],
  ["a skipped cell of two lines", '"Town / vote", 2025 / Park,Zoo / 1,0 / 0,1', "Park|Zoo: 10 01", { skipLines: 1 }],
  ["records of marks", '[{"voter":"a","Park":true,"Zoo":false},{"voter":"b","Park":false,"Zoo":true}]', "Park|Zoo: 10 01"],
  ["records with lists", '[{"user":"a","choices":["Park","Zoo"]},{"user":"b","choices":[]}]', "Park|Zoo: 11 00"],
  ["records of pairs", '[{"voter":1,"candidate":"Park","score":4},{"voter":1,"candidate":"Zoo","score":1},{"voter":2,"candidate":"Zoo","score":5}]', "Park|Zoo: 10 01", { threshold: "3" }],
  ["records whose keys are out of order", '[{"vote_2":"Zoo","vote_1":"Park"},{"vote_1":"Zoo"}]', "Park|Zoo: 10 01", { top: 1 }],
  ["JSON pairs", "[[1,1],[1,2],[2,2]]", "1|2: 11 01", { shape: "pairs" }],
])("an ordinary election with %s is read", async (_what, text, expected, options = {}) => {
  expect((await read(undefined, lines(text), options)).summary).toBe(expected);
});

test.each<[string, ReadOptions, string]>([
  ["voter,choices / a,Park;Zoo / b,Zoo;Park", { top: 1 }, "Park|Zoo: 11 11"],
  ["voter,candidate / a,Park / a,Zoo / b,Zoo", { threshold: "2" }, "Park|Zoo: 11 01"],
  ["Park,Zoo / Zoo / Park,Pool / Park", { top: 1 }, "Park|Zoo|Pool: 110 010 101 100"],
])("plain names are read in spite of a flag that is meant for other files (%#)", async (text, options, expected) => {
  const { summary, warnings } = await read("a.csv", lines(text), options);
  expect(summary).toBe(expected);
  expect(warnings).toContainEqual(expect.stringContaining("has no effect"));
});

test("a fault in a record names its line in the file", async () => {
  expect(await refusal("a.json", '[\n{"Park":1,"Zoo":0},\n\n{"Park":1,"Zoo":7}]')).toMatch(
    /^a.json:4: column "Zoo" holds "7"/,
  );
  expect(await refusal("a.json", '[{"Park":{"score":1}}]')).toMatch(/"Park" holds further records/);
});

// biome-ignore format: one case a line
test.each<[string, string, ReadOptions, string | undefined]>([
  ["blanks beside noes", "Park,Zoo / 1,0 / ,1 / NA,1", {}, "2 of 6 cells are"],
  ["blanks beside scores", "id,Park,Zoo / a,5,1 / b,,4", { threshold: "3" }, "1 of 4 cells is"],
  ["pairs that are not listed", "voter,candidate,approved / a,Park,1 / a,Zoo,0 / b,Zoo,1", {}, "1 of 4 cells is"],
  ["Polis's matrix", "participant,group-id,n-votes,0,1,2 / 0,0,1,1,, / 1,0,2,,1,1", {}, "3 of 6 cells are"],
  ["alternatives in no category", "# NUMBER ALTERNATIVES: 3 / # NUMBER CATEGORIES: 2 / 1: 1,2 / 1: {1,2},3", {}, "1 of 6 cells is"],
  ["a signed graph", "% bip signed / 1 1 1 / 1 2 -1 / 2 2 1", { threshold: "1" }, "1 of 4 cells is"],
  ["ticks and blanks", "id,Park,Zoo / a,x, / b,,x", {}, undefined],
  ["unranked candidates", "id,Park,Zoo,Pool / a,1,2, / b,,1,2", { top: 1 }, undefined],
])("unanswered is not no: %s", async (_what, text, options, share) => {
  const { warnings, election } = await read(undefined, lines(text), options);
  const said = warnings.filter((warning) => warning.includes("unanswered"));
  expect(said).toEqual(share ? [expect.stringMatching(new RegExp(`^${share} unanswered: verdicts.*not approved`))] : []);
  expect(election.details.unanswered).toBe(share && Number.parseInt(share, 10));
});

// biome-ignore format: one case a line
test.each<[string, ReadOptions, string | undefined]>([
  ["# NUMBER ALTERNATIVES: 2 / # DATA TYPE: soc / 3: 1,2 / 1: 2,1", {}, "the first rank of each ballot"],
  ["Rank 1,Rank 2 / Park,Zoo / Zoo,", {}, "every ranked candidate"],
  ["voter,choices / a,Park;Zoo;Pool / b,Pool;Zoo;Park", { top: 2 }, "the first 2 ranks of each ballot"],
  ["Park,Zoo / 5,1 / 0,4", { threshold: "3" }, "a value of at least 3"],
  [fixture("layouts/blt.txt"), {}, "every ranked candidate"],
  ["Park,Zoo / 1,0 / 0,1", {}, undefined],
])("an election tells what was read as an approval (%#)", async (text, options, meaning) => {
  const { election, notes } = await read(undefined, lines(text), options);
  expect(election.details.approvalMeans).toBe(meaning);
  if (meaning) expect(notes.join()).toMatch(/approves/);
});
