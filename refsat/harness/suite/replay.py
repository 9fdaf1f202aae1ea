"""Trying saved cases: those of `--replay`, and those that failed in the last run."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from refsat.core.errors import InputError, quoted
from refsat.harness.engine.case_file import CASE, SavedCase, case_folders, read_case_file
from refsat.harness.engine.results import Results
from refsat.harness.engine.rules import Rule
from refsat.harness.errors import NotRun, Unchecked
from refsat.harness.findings.saving import portable
from refsat.harness.levels import LEVELS
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.settings import Settings
from refsat.harness.suite.session import Session

Saved = dict[Path, SavedCase]


def saved_cases(paths: Collection[str]) -> Saved:
    """Every case is read now, so that a damaged one is refused before any is run."""
    cases = {}
    for path in paths:
        if not (folders := case_folders(path)):
            raise InputError(f"{path}: no saved case is there, for no folder has a {CASE}")
        for folder in folders:
            saved = cases[folder] = read_case_file(folder)
            if saved.rule not in all_rules():
                raise InputError(f"{folder / CASE}: no rule is called {quoted(saved.rule, 60)}")
            saved.case(folder, all_rules()[saved.rule].campaign.kind)
    return cases


def as_they_were_found(settings: Settings, cases: Saved) -> Settings:
    """A case of the level `lockstep` knows the algorithm that it was compared with."""
    algorithms = {saved.lockstep for saved in cases.values() if saved.rule.startswith("lockstep.")}
    if len(algorithms) == 1 and not settings.lockstep and "{trace}" in (settings.solver or ""):
        return replace(settings, lockstep=algorithms.pop() or None)
    return settings


def replay(session: Session, cases: Saved) -> tuple[Results, dict[Path, str]]:
    """The results, and for each case that could not be judged the reason."""
    results, left_out = Results(), {}
    session.required.update(saved.rule for saved in cases.values() if saved.required)
    for folder, saved in cases.items():
        rule = all_rules()[saved.rule]
        if rule.name not in session.rules:
            left_out[folder] = f"for the level {rule.level}, {LEVELS[rule.level].how_to_turn_on}"
            continue
        own = try_saved(session, folder, saved, [rule, *_its_fellows(session, rule)])
        tally = own.tallies[rule.name]
        if not (tally.checked or tally.unanswered or session.has_failed(own)):
            left_out[folder] = tally.not_run or " or ".join(tally.unchecked) or tally.broken_first
        for name in [
            name for name, one in own.tallies.items() if name != rule.name and not one.failures
        ]:
            del own.tallies[name]
        results.add(own)
    return results, {folder: reason for folder, reason in left_out.items() if reason}


def _its_fellows(session: Session, rule: Rule) -> Iterator[Rule]:
    """A case that now breaks another rule of the same judge first has not been mended."""
    for other in session.rules.values():
        is_fellow = other.campaign is rule.campaign and other.level == rule.level
        if is_fellow and other is not rule and not (other.advisory or other.everywhere):
            yield other


def try_saved(session: Session, folder: Path, saved: SavedCase, rules: list[Rule]) -> Results:
    campaign = rules[0].campaign
    loop = session.loop(
        replace(campaign, may_time_out=campaign.may_time_out or saved.unanswered), rules
    )
    tally = loop.results.tallies[rules[0].name]
    if not campaign.applies(session.subject_of(campaign)) and campaign.why_not:
        tally.not_run = campaign.why_not
        return loop.results
    try:
        for case in campaign.expand(saved.case(folder, campaign.kind), *saved.arguments):
            for _ in range(max(1, saved.tries)):
                loop.try_case(case)
                if any(one.failures or one.unanswered for one in loop.results.tallies.values()):
                    break
    except (NotRun, Unchecked) as reason:
        tally.not_run = str(reason)
    except TypeError:
        raise InputError(f"{folder / CASE}: the `arguments` do not suit its rule") from None
    return loop.results


def still_failing(session: Session, chosen: Collection[str]) -> Results:
    """The findings of the last run on this same subject, tried again. They count for no rule."""
    results = Results()
    subject = portable(session.subject_name, session.settings)
    for path in sorted(Path(session.settings.failures).glob(f"*/{CASE}")):
        with suppress(InputError):
            saved = read_case_file(path.parent)
            is_same = (saved.subject, saved.lockstep) == (subject, session.settings.lockstep or "")
            rule = session.rules.get(saved.rule) if saved.rule in chosen else None
            is_allowed = session.settings.varies or not (saved.options or saved.environment)
            if is_same and is_allowed and rule and session.counts(rule) and not saved.part_of:
                again = try_saved(
                    session, path.parent, replace(saved, tries=min(saved.tries, 50)), [rule]
                )
                results.tallies[rule.name].failures += again.tallies[rule.name].failures
    return results
