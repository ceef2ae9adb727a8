"""Names the open questions in one line, for a cell or a terminal. The mapping holds them in full."""

from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.settings import Setting

_MATTERS = {
    settings.ASSET: "which column[ of {}] names the asset",
    settings.DATE_ORDER: "whether dates[ in {}] have the day or the month first",
    settings.DECIMAL_MARK: "the decimal mark[ in {}]",
    settings.WORDS: "which parts to study",
    settings.RENAME: "the component of the orders that name none",
    settings.NO_POSITION: "the position of orders[ for {}] that name none",
    settings.ORDER_TYPE: "the meaning of order type {}",
    settings.TABLE: "whether the orders[ in {}] are failures or PM",
    settings.SYSTEM_STATUS: "the meaning of status {}",
    settings.NEVER_REPLACED: "whether {} has run since new where it has no order",
    settings.OBSERVED_FROM: "the date from which every failure is logged (Observed from)",
    settings.REPEATED_ORDER: "whether an order on several dates is one replacement",
    settings.METER_FALLS: "why the meter[ of {}] falls",
    settings.METER_LEAPS: "why the meter[ of {}] leaps",
    settings.ASSET_NAME: "whether {} is another spelling of an asset",
    settings.ORDER_COMPONENT: "the part that order {} replaced",
}
"""{} stands for the subjects, and what is in brackets goes if there are none."""


def matter_of(setting: Setting, named: str) -> str:
    """Return what the questions on a setting are about, as in: the meaning of order type "PM01", "PM02"."""
    usual = f"which is the {setting.name}[ of {{}}]" if setting in settings.ROLES else None
    template = _MATTERS.get(setting) or usual or f"the {setting.name}[ of {{}}]"
    before, _, rest = template.partition("[")
    optional, _, after = rest.partition("]")
    return (before + optional * bool(named) + after).format(named)
