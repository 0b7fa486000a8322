"""Objects of the same shape as those of abcvoting, preflibtools and pabutools."""
from collections import Counter
from fractions import Fraction
from itertools import combinations


class Voter:
    def __init__(self, approved, weight=1):
        self.approved = set(approved)
        self.weight = weight


class Profile:
    def __init__(self, num_cand, cand_names=None):
        self.num_cand = num_cand
        self.cand_names = list(cand_names or map(str, range(num_cand)))
        self._voters = []

    def add_voters(self, voters):
        self._voters += [voter if isinstance(voter, Voter) else Voter(voter) for voter in voters]

    def __iter__(self):
        return iter(self._voters)


def thiele_score(rule, profile, committee):
    assert rule == "pav"
    return sum(voter.weight * Fraction(1, i + 1) for voter in profile for i in range(len(voter.approved & committee)))


def compute_pav(profile, committeesize):
    committees = [set(members) for members in combinations(range(profile.num_cand), committeesize)]
    best = max(thiele_score("pav", profile, committee) for committee in committees)
    return [committee for committee in committees if thiele_score("pav", profile, committee) == best]


class CategoricalInstance:
    def __init__(self, alternatives_name, multiplicity):
        self.alternatives_name = alternatives_name
        self.num_alternatives = len(alternatives_name)
        self.multiplicity = multiplicity
        self.preferences = list(multiplicity)


class Project:
    def __init__(self, name, cost):
        self.name = name
        self.cost = cost

    def __eq__(self, other):
        return self.name == getattr(other, "name", other)

    def __hash__(self):
        return hash(self.name)

    def __repr__(self):
        return self.name


class Instance(set):
    def __init__(self, projects=(), budget_limit=0, project_meta=None):
        super().__init__(projects)
        self.budget_limit = budget_limit
        self.project_meta = project_meta or {}
        self.meta = {}


class ApprovalProfile(list):
    instance = Instance()

    def multiplicity(self, ballot):
        return 1


class ApprovalMultiProfile(Counter):
    instance = Instance()

    def multiplicity(self, ballot):
        return self[ballot]


class OrdinalBallot(dict):
    def position(self, project):
        return list(self).index(project)
