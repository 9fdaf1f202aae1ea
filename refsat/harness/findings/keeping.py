"""What is saved of a run: each finding, each other rule that failed, and each unanswered case."""

import os
from dataclasses import replace
from typing import Any

from refsat.explain.page import trace_page
from refsat.harness.engine.case import Run
from refsat.harness.engine.case_file import CASE, SavedCase
from refsat.harness.engine.rules import Rule
from refsat.harness.findings.messages import PAGE
from refsat.harness.findings.saving import TEXT, Store, portable
from refsat.harness.settings import Settings

PAGED = 20_000  # Literals, at most, in a formula that gets a page to step through.


class Keeper:
    def __init__(self, settings: Settings, subject: str) -> None:
        self.settings, self.store = settings, Store(settings)
        self.subject = portable(subject, settings)
        self.problems: list[str] = []

    def files_of(
        self, rule: Rule, run: Run[Any], more: dict[str, bytes], with_page: bool = False
    ) -> dict[str, bytes]:
        kind = rule.campaign.kind
        files = {kind.file: kind.text(run.case).encode()}
        files |= run.files(self.store.root / rule.name) | more
        has_steps = files.get("trace") and rule.level in ("steps", "lockstep")
        if with_page and has_steps and kind.size(run.case.content)[0] <= PAGED:
            reference = files.get("reference-trace")
            files[PAGE] = trace_page(
                run.case.content, files["trace"], rule.name, reference=reference
            )
        return files

    def keep(
        self,
        name: str,
        rule: Rule,
        run: Run[Any],
        files: dict[str, bytes],
        text: str,
        **fields: Any,
    ) -> str | None:
        """Give the folder, or None if it cannot be written. `fields` are for case.json."""
        case, folder = run.case, self.store.root / name
        files = files | {TEXT: f"{text}\n".encode(errors="replace")}
        saved = SavedCase(
            rule.name, case.seed, [*case.options], [*case.environment], files=[*files]
        )
        saved = replace(
            saved, subject=self.subject, lockstep=self.settings.lockstep or "", **fields
        )
        try:
            folder = self.store.folder_for(name, files)
            self.store.save(
                folder, files | {CASE: saved.as_json(rule.campaign.kind.fields(case.content))}
            )
        except OSError as error:
            self.problems.append(f"cannot save {folder}: {error.strerror}")
            return None
        return os.path.join(self.settings.failures, folder.relative_to(self.store.root))
