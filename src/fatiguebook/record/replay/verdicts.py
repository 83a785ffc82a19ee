"""Utilizations and verdicts: of each check, of a check that has parts, and of the package."""

from fatiguebook.record.replay.numerals import Json, below, number, same
from fatiguebook.record.replay.outcome import Replay
from fatiguebook.record.replay.working import blocks, comparisons

#: The kinds that a rule in words can decide: a grade that is not permitted, a class that is covered, a manual's cases.
_IN_WORDS = {"toughness": {"info", "fail"}, "section-class": {"pass", "fail"}, "verification": {"pass", "fail", "info"}}
#: How each edition that has a relief for few cycles says that they are few.
_FEW_CYCLES = {("nN", "<"), ("n_SR", "≤")}


def utilization_of(check: Json) -> float | None:
    stated = check["summary"]["utilization"]
    return number(stated) if stated else None


def _is_level(first: float | None, second: float | None) -> bool:
    return first == second if first is None or second is None else same(first, second)


def replay_verdict(found: Replay, check: Json, parts: list[Json]) -> None:
    name, summary, utilization = check["id"], check["summary"], utilization_of(check)
    listed = summary["utilization"] and summary["utilization"]["value"]
    found.require(_is_level(check["utilization"], listed), f"{name} states two utilizations.")
    if check["kind"] == "screening" and {part["verdict"] for part in parts} == {"exempt"}:
        allowed, worked = {"exempt"}, max(filter(None, map(utilization_of, parts)), default=None)
    elif parts:
        allowed = {_overall(parts)}
        worked = utilization_of(_governing(parts)[0])
        _replay_quoted(found, check, {part["id"]: part for part in parts})
    elif utilization is None and any(item["id"] == "bearing-stiffeners" for item in check["open_items"]):
        # A web that fails alone is left to its stiffeners, which an open item asks the engineer to design.
        allowed, worked = {"info"}, None
        found.unexplained.append(name)
    else:
        worked = _worked_utilization(check)
        allowed = _verdicts_in_words(check) if utilization is None else _verdicts_at(check, utilization)
    found.require(
        _is_level(utilization, worked), f"{name} states a utilization of {utilization}, but its working gives {worked}."
    )
    if utilization is not None:
        is_over = float(summary["utilization"]["printed"].replace("unbounded", "inf")) > 1
        found.require(is_over == below(1, utilization), f"{name} prints its utilization on the wrong side of 1.0.")
        if not parts:
            ratio = number(summary["demand"]["quantity"]) / number(summary["resistance"]["quantity"])
            found.require(
                same(ratio, utilization),
                f"{name}: its demand over its resistance is {ratio:.10g}, not {utilization:.10g}.",
            )
    earned = " or ".join(sorted(allowed)) or "none"
    found.require(
        check["verdict"] in allowed, f"{name} has the verdict {check['verdict']}, but its working gives {earned}."
    )
    if len(allowed) == 1:
        found.counts["verdicts"] += 1
    elif check["verdict"] != "info" and not (check["verdict"] == "fail" and utilization):
        found.unexplained.append(name)


def _replay_quoted(found: Replay, check: Json, parts: dict[str, Json]) -> None:
    """A row of a runway's table of details begins with the id of a part, and ends with its utilization."""
    details = [table for table in blocks(check, "table") if table["columns"][-2]["heading"] == "$N_eq$"]
    for row in (row for table in details for row in table["rows"]):
        if isinstance(row[-1], dict) and (part := parts.get(f"{check['id']}.{row[0]}")):
            found.counts["table cells"] += 1
            found.require(_is_level(number(row[-1]), utilization_of(part)), f"{check['id']} misquotes {part['id']}.")


def _worked_utilization(check: Json) -> float | None:
    """U is a utilization and D a damage sum. Where two editions are compared, the second decides."""
    ratios = [number(step["result"]) for step in blocks(check, "step") if step["symbol"] in ("U", "D")]
    resistance = check["summary"]["resistance"]
    if check.get("plugin"):
        decided = (step for step in blocks(check, "step") if any(each[0] == "U" for each in comparisons(step)))
        return max((number(step["result"]) for step in decided if resistance), default=None)
    if check["kind"] == "calculation":
        return ratios[-1] if resistance else None
    if check["kind"] == "edition-comparison":
        return None if check["verdict"] == "exempt" and not resistance else ratios[-1]
    if not ratios and resistance and check["summary"]["demand"] and resistance["quantity"]["value"] is None:
        return 0
    return max(ratios, default=None)


def _verdicts_at(check: Json, utilization: float) -> set[str]:
    if below(1, utilization):
        stated = {(name, sign) for block in blocks(check, "finding") for name, _, sign, *_ in comparisons(block)}
        # Few cycles may exempt a detail from its fatigue check, but not from a further limit.
        further = [number(step["result"]) for step in blocks(check, "step") if step["symbol"] == "U_y"]
        return {"fail", "exempt"} if stated & _FEW_CYCLES and not below(1, max(further, default=0)) else {"fail"}
    # A crack that is exactly at its critical depth has no life.
    is_critical = check["values"].get("cycles_to_failure", {}).get("value") == 0 and same(utilization, 1)
    return {"fail" if is_critical else "pass"}


def _verdicts_in_words(check: Json) -> set[str]:
    """Of a check that has no utilization."""
    demand, resistance = check["summary"]["demand"], check["summary"]["resistance"]
    if demand and resistance:
        return {"fail"} if number(resistance["quantity"]) <= 0 else set()
    if check["kind"] in ("fatigue", "edition-comparison"):
        stated = [each for block in blocks(check, "step", "finding") for each in comparisons(block)]
        is_compressed = any(sign == "≤" and limit == 0 for _, _, sign, _, limit in stated)
        return {"exempt"} if is_compressed else set()
    # Each metal whose toughness is specified has its energy and its temperature compared.
    metals = [
        signs for block in blocks(check, "finding") if len(signs := [each[2] for each in comparisons(block)]) == 2
    ]
    if metals and check["kind"] == "toughness":
        return {"fail" if any(signs != ["≥", "≤"] for signs in metals) else "pass" if len(metals) == 2 else "info"}
    return _IN_WORDS.get(check["kind"], {"info"})


def _overall(checks: list[Json]) -> str:
    verdicts = {check["verdict"] for check in checks}
    return "fail" if "fail" in verdicts else "info" if verdicts == {"info"} else "pass"


def _governing(checks: list[Json]) -> list[Json]:
    """Those with the highest utilization, among failing checks if there are any."""
    decided = [check for check in checks if check["verdict"] == _overall(checks) != "info"]
    highest = max((check["utilization"] or 0 for check in decided), default=0)
    return [check for check in decided if same(check["utilization"] or 0, highest)]


def replay_package_verdict(found: Replay, record: Json) -> None:
    found.counts["verdicts"] += 1
    checks, verdict = record["checks"], record["verdict"]
    found.require(
        verdict == _overall(checks), f"The package has the verdict {verdict}, but its checks give {_overall(checks)}."
    )
    wholes = {check.get("part_of") for check in checks}
    governing = [check["id"] for check in _governing([check for check in checks if check["id"] not in wholes])]
    allowed = governing if governing and record.get("genre") != "verification" else [None]
    found.require(record["governing"] in allowed, f"The record names the wrong governing check, {record['governing']}.")
