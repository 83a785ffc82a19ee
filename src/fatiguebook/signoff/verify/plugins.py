"""Whether the plugins that worked a package are here to work it again. The package's names are compared, never run."""

from collections.abc import Iterator

from fatiguebook.checks.plugins.registry import canonical, offers
from fatiguebook.record.result import PackageResult
from fatiguebook.standards.editions import is_built_in


def missing_plugins(result: PackageResult) -> Iterator[str]:
    used = {(check.kind, check.plugin) for check in result.checks if check.plugin}
    installed = offers() if used else {}
    for kind, plugin in sorted(used, key=str):
        here = [offer.plugin for offer in installed.get(kind, ())]
        if is_built_in(kind):
            yield (
                f"The plugin {plugin} worked the kind {kind}, which is now built in. "
                f"Verify with fatiguebook {result.software.version} and that plugin."
            )
        elif canonical(plugin.name) not in (other.name for other in here):
            instead = f" The installed {here[0]} offers that kind, but is another plugin." if here else ""
            yield (
                f"The plugin {plugin}, which worked the kind {kind}, is not installed.{instead} "
                f"Install {plugin.name}=={plugin.version} and verify again. It runs as code, so take it only from a "
                "source that you trust."
            )


def other_versions(stored: PackageResult, fresh: PackageResult) -> list[str]:
    now = {check.id: check.plugin for check in fresh.checks}
    changed = (
        f"It was computed with the plugin {check.plugin}, and now with {now[check.id]}."
        for check in stored.checks
        if check.plugin and now.get(check.id) not in (None, check.plugin)
    )
    return list(dict.fromkeys(changed))
