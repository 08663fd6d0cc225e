"""The naive interpreter, written from the language's definition, to disagree with the compiler.

It keeps nothing between steps: `moves` looks at every site and rule afresh, and gives each legal
step its probability. Sampling, following a trace and exact distributions all stand on it, and
`choices` alone gives the steps that an enumeration may take. A space (see grid.py) supplies
start, sites, orientations, fire, has_variables, place, items and read_items; and `known`, if
its weights may be expressions.
"""

from collections import Counter, defaultdict
from typing import NamedTuple

from properties.model import Rule, evaluate, within


class State(NamedTuple):
    form: object
    bag: tuple
    steps: int


class Choice(NamedTuple):
    site: object  # has `depth`, `size` and `born`, which is (step, place in what the step wrote)
    rule: Rule
    orientation: int
    bag: tuple = ()  # before the rule's changes


class Result(NamedTuple):
    status: str
    steps: int
    bag: tuple
    items: tuple


def start(grammar):
    return State(grammar.space.start(grammar), grammar.bag, 0)


def is_left_alone(grammar, site):
    return site.depth >= grammar.stop_depth or site.size < grammar.stop_size


def choices(grammar, state):
    """The choices of each site that has any."""
    found = defaultdict(list)
    if state.steps < grammar.stop_steps:
        for site in grammar.space.sites(state.form):
            for rule in grammar.rules:
                if not is_left_alone(grammar, site) and within(state.bag, rule.bounds):
                    for orientation in grammar.space.orientations(grammar, state.form, site, rule):
                        found[site].append(Choice(site, rule, orientation, state.bag))
    return found


def site_chances(selector, sites):
    if selector == "balanced":
        made = Counter(site.born[0] for site in sites)
        return {site: 1 / len(made) / made[site.born[0]] for site in sites}
    rank = {
        "random": lambda site: 0,
        "leftmost": sites.index,
        "oldest": lambda site: site.born,
        "newest": lambda site: (-site.born[0], site.born[1]),
        "largest": lambda site: -site.size,
        "smallest": lambda site: site.size,
    }[selector]
    best = min(map(rank, sites))
    tied = [site for site in sites if rank(site) == best]
    return {site: 1 / len(tied) for site in tied}


def weight(grammar, choice):
    if not isinstance(choice.rule.weight, tuple):
        return choice.rule.weight
    return evaluate(choice.rule.weight, grammar.space.known(choice.site, choice.rule))


def moves(grammar, state):
    """The probability of each step that can come next. Empty where the derivation has ended."""
    by_site = choices(grammar, state)
    if not by_site:
        return {}
    chances = {}
    for site, chance in site_chances(grammar.select, list(by_site)).items():
        weights = {choice: weight(grammar, choice) for choice in by_site[site]}
        total = sum(weights.values())
        chances.update((choice, chance * share / total) for choice, share in weights.items())
    return chances


def fire(grammar, state, choice):
    bag = list(state.bag)
    for counter, amount in choice.rule.changes:
        bag[counter] += amount
    form = grammar.space.fire(grammar, state.form, choice, state.steps + 1)
    return State(form, tuple(bag), state.steps + 1)


def result(grammar, state):
    """What a derivation that has no move left comes to."""
    left_alone = any(is_left_alone(grammar, site) for site in grammar.space.sites(state.form))
    if not within(state.bag, grammar.accept):
        status = "blocked"
    elif not grammar.space.has_variables(state.form):
        status = "complete"
    else:
        status = "stopped" if left_alone or state.steps >= grammar.stop_steps else "blocked"
    return Result(status, state.steps, state.bag, grammar.space.items(state.form))


def sample(grammar, random):
    state = start(grammar)
    while chances := moves(grammar, state):
        state = fire(grammar, state, random.choices(list(chances), chances.values())[0])
    return result(grammar, state)


def distribution(grammar, most_states):
    """The exact probability of each result of one attempt, or None if that takes too many states."""
    results, level = Counter(), {start(grammar): 1.0}
    while level:
        following = Counter()
        for state, reached in level.items():
            chances = moves(grammar, state)
            if not chances:
                results[result(grammar, state)] += reached
            for choice, chance in chances.items():
                following[fire(grammar, state, choice)] += reached * chance
            if len(following) > most_states:
                return None
        level = following
    return dict(results)


def successes(chances):
    """The distribution that is left when blocked attempts start again."""
    kept = {outcome: chance for outcome, chance in chances.items() if outcome.status != "blocked"}
    total = sum(kept.values())
    return {outcome: chance / total for outcome, chance in kept.items()}
