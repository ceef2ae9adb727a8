"""All that the menu shows or asks."""

from __future__ import annotations

import threading
import webbrowser
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import uno

TITLE = "pmxl"
_OK, _YES_NO_DEFAULT_NO, _YES = 1, 3 | 0x50000, 2
"""com.sun.star.awt.MessageBoxButtons and MessageBoxResults"""
_OPEN, _SAVE_WITH_EXTENSION = 0, 10
"""com.sun.star.ui.dialogs.TemplateDescription"""
_WIDTH, _MARGIN = 230, 8


class Dialogs:
    def __init__(self, context: Any, frame: Any) -> None:
        self._context = context
        self.move_to(frame)

    def move_to(self, frame: Any) -> None:
        """From now on, open in front of this workbook's window."""
        self._window = frame.ContainerWindow

    def tell(self, message: str, *, failed: bool = False) -> None:
        self._message("WARNINGBOX" if failed else "INFOBOX", _OK, message)

    def confirm(self, question: str) -> bool:
        return self._message("QUERYBOX", _YES_NO_DEFAULT_NO, question) == _YES

    def ask(self, explanation: str, labels: Sequence[str]) -> list[str] | None:
        """Return a typed answer for each label, or None if the user cancels."""
        dialog = self._dialog(66 + 18 * len(labels))
        _add(dialog, "FixedText", "explanation", (_MARGIN, 6, 214, 32), Label=explanation, MultiLine=True)
        for index, label in enumerate(labels):
            _add(dialog, "FixedText", f"label{index}", (_MARGIN, 44 + 18 * index, 100, 10), Label=label)
            _add(dialog, "Edit", f"answer{index}", (112, 42 + 18 * index, 110, 13))
        top = 46 + 18 * len(labels)
        _add(dialog, "Button", "ok", (112, top, 52, 14), Label="OK", PushButtonType=1, DefaultButton=True)
        _add(dialog, "Button", "cancel", (170, top, 52, 14), Label="Cancel", PushButtonType=2)
        try:
            dialog.createPeer(self._window.Toolkit, self._window)
            if not dialog.execute():
                return None
            return [dialog.getControl(f"answer{index}").Text.strip() for index in range(len(labels))]
        finally:
            dialog.dispose()

    def wait(self, status: Callable[[], str | None]) -> None:
        """Show each status until there is none, or until the user cancels."""
        dialog = self._dialog(52)
        _add(dialog, "FixedText", "status", (_MARGIN, 8, 214, 20), Label="Working", MultiLine=True)
        _add(dialog, "Button", "cancel", (170, 32, 52, 14), Label="Cancel", PushButtonType=2)
        dialog.createPeer(self._window.Toolkit, self._window)
        closed = threading.Event()

        def follow() -> None:
            while not closed.is_set() and (text := status()) is not None:
                dialog.getControl("status").setText(text)
            # The work can end before the dialog is up, when closing it has no effect yet.
            while not closed.wait(0.05):
                dialog.endExecute()

        follower = threading.Thread(target=follow, daemon=True)
        follower.start()
        dialog.execute()
        closed.set()
        while follower.is_alive():
            self._window.Toolkit.reschedule()
            follower.join(0.02)
        dialog.dispose()

    def choose_files(self, title: str) -> list[str]:
        picker = self._picker(_OPEN, title)
        picker.setMultiSelectionMode(True)
        picker.appendFilter("CSV files and workbooks", "*.csv;*.tsv;*.txt;*.xlsx;*.xlsm;*.xls;*.xlsb;*.ods")
        picker.appendFilter("All files", "*.*")
        return [system_path(url) for url in picker.getSelectedFiles()] if picker.execute() else []

    def choose_target(self, title: str, name: str) -> str | None:
        """The picker itself asks before it returns a file that exists."""
        picker = self._picker(_SAVE_WITH_EXTENSION, title)
        picker.appendFilter("Excel workbook", "*.xlsx")
        picker.setDefaultName(name)
        return system_path(picker.getSelectedFiles()[0]) if picker.execute() else None

    def browse(self, page: str) -> None:
        if not webbrowser.open(Path(page).as_uri()):
            self.tell(f"No web browser was found. The help is in {page}")

    def _create(self, service: str, *arguments: object) -> Any:
        manager = self._context.ServiceManager
        if arguments:
            return manager.createInstanceWithArgumentsAndContext(service, arguments, self._context)
        return manager.createInstanceWithContext(service, self._context)

    def _message(self, kind: str, buttons: int, text: str) -> int:
        box_type = uno.Enum("com.sun.star.awt.MessageBoxType", kind)
        return int(
            self._window.Toolkit.createMessageBox(self._window, box_type, buttons, TITLE, text).execute()
        )

    def _dialog(self, height: int) -> Any:
        model = self._create("com.sun.star.awt.UnoControlDialogModel")
        model.Title, model.Width, model.Height = TITLE, _WIDTH, height
        model.PositionX, model.PositionY = 100, 80
        dialog = self._create("com.sun.star.awt.UnoControlDialog")
        dialog.setModel(model)
        return dialog

    def _picker(self, template: int, title: str) -> Any:
        picker = self._create("com.sun.star.ui.dialogs.FilePicker", template)
        picker.setTitle(title)
        return picker


def system_path(url: str) -> str:
    """Return a local file's path, and any other address as it is."""
    return str(uno.fileUrlToSystemPath(url)) if url.startswith("file:") else url


def _add(dialog: Any, kind: str, name: str, box: tuple[int, int, int, int], **properties: object) -> None:
    control = dialog.Model.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
    control.PositionX, control.PositionY, control.Width, control.Height = box
    for key, value in properties.items():
        setattr(control, key, value)
    dialog.Model.insertByName(name, control)
