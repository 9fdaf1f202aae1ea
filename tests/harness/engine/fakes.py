"""A kind of case that is a tuple of numbers, and a subject whose clock is made up."""

from refsat.harness.engine.campaign import Campaign, listed
from refsat.harness.engine.case import CaseKind, Failure, Run, Scale, Subject
from refsat.harness.engine.shrink import drop_chunks
from refsat.harness.failure import RuleBroken, Symptom

RULE = "answers.fake"


def drop_numbers(shrinker):
    drop_chunks(shrinker.best, lambda kept: shrinker.attempt(tuple(kept)))


class Numbers(CaseKind):
    noun, file, passes = "number", "numbers.txt", (drop_numbers,)

    def size(self, content):
        return (len(content),)

    def text(self, case):
        return str(case.content)

    def load(self, folder, saved):
        raise NotImplementedError

    def scales(self, content):
        yield Scale(len(content), lambda step: content[:step])

    def copies(self, content):
        return ((*content, 1000 + number) for number in range(1000))


NUMBERS = Numbers()


def failure_of(case):
    return Failure(RULE, Run(case), RuleBroken("It is wrong."))


class Timed(Subject):
    """A case takes it `cost(case)` seconds. It notes how long each run was allowed."""

    def __init__(self, cost, symptom=Symptom.TIME):
        self.cost, self.symptom, self.allowed = cost, symptom, []

    def run(self, case, limits):
        self.allowed.append(limits.seconds)
        if (seconds := self.cost(case)) > limits.seconds:
            return Run(case, limits.seconds, termination=self.symptom)
        return Run(case, seconds, work=int(seconds * 1_000_000))


def campaign_of(kind=NUMBERS, **more):
    return Campaign(lambda settings: None, kind, listed(lambda settings: []), Timed.run, **more)
