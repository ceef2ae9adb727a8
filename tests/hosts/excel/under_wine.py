"""Runs in the installed Windows Python: the installed add-in's VBA, through xlwings' real DLL and server.

Its one argument is a folder to work in, where it leaves what it saw in seen.json.
"""

import ctypes
import io
import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pythoncom
import win32gui
from pyopenvba import ExcelFile
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import method
from simulated import NO, Excel, System, to_python, to_vba

from pmxl.functions import catalog, examples
from pmxl.hosts.excel.activating import activate, call_udf
from pmxl.hosts.excel.folders import addin_path

KERNEL = ctypes.windll.kernel32


class Windows(System):
    """Makes the calls that pmxl_system declares."""

    def __init__(self):
        super().__init__()
        with ExcelFile(addin_path()) as addin:
            self.dll_name = re.search(r'XLPyDLLActivateAuto Lib "(.*)" \(', addin.get_module("pmxl_system"))[
                1
            ]

    @method
    def Exists(self, path):
        return KERNEL.GetFileAttributesW(path) != -1

    @method
    def Expand(self, path):
        return _filled(KERNEL.ExpandEnvironmentStringsW, path)

    @method
    def Shorten(self, path):
        return _filled(KERNEL.GetShortPathNameW, path)

    @method
    def LoadDll(self, folder):
        return KERNEL.LoadLibraryW(f"{folder}\\{self.dll_name}") != 0

    @method
    def Activate(self, line, mode):
        try:
            self.server = activate(self.dll_name, line, int(mode))
        except OSError as error:
            return str(error)
        return ""

    @method
    def CallUDF(self, module, name, args):
        try:
            return to_vba(call_udf(self.server, module, name, list(to_python(args))))
        except pythoncom.com_error as error:
            raise vba.error(440, error.excepinfo[2] if error.excepinfo else error.strerror) from None

    def evaluate(self, expression):
        """Ask the server about itself."""
        held = self._invoke("Eval", expression)
        return self._invoke("Str", held)

    def _invoke(self, name, argument):
        return self.server.Invoke(
            self.server.GetIDsOfNames(name), 0, pythoncom.DISPATCH_METHOD, True, argument
        )


def _filled(function, path):
    buffer = ctypes.create_unicode_buffer(2048)
    return buffer.value if function(path, buffer, len(buffer)) else path


def functions(excel):
    started = time.perf_counter()
    excel.formula("PM_NUMBER", 1.0)
    seen = {"first_seconds": time.perf_counter() - started}
    process = excel.system.evaluate("__import__('os').getpid()")
    seen["examples"] = {name: excel.example(name, function.example) for name, function in catalog().items()}
    excel.range("A:XFD").vba_get("Clear")
    excel.put("A1", [["Öl β", 45356.5], [None, 2.0]])
    excel.sheet.set_value("A2", "=1/0")
    excel.range("B1").vba_set("NumberFormat", "yyyy-mm-dd", [], {})
    seen["cells"] = excel.formula("PM_PAD", excel.range("A1:A2,B1:B2"), 2.0)
    seen["date"] = excel.formula("WEIBULL_HAZARD", excel.range("B1"), to_vba([2.0, 1000.0]))
    seen["not_available"] = excel.formula("PM_NUMBER", excel.range("A1:B1"))
    excel.app.add_workbook()
    excel.formula("PM_NUMBER", 1.0)
    excel.app.activate_workbook(excel.book)
    seen["processes"] = len({process, excel.system.evaluate("__import__('os').getpid()")})
    seen["import_path"] = excel.system.evaluate("__import__('sys').path")
    return seen


def ribbon(excel, folder):
    excel.range("A:XFD").vba_get("Clear")
    excel.put("A1", examples.LIVES)
    excel.click("fit_selection", select="A1")
    seen = {"fit": excel.sheet.formula("D3")}
    excel.click("template:gearbox")
    excel.click("help")
    excel.app.activate_workbook(excel.book)
    excel.click("values_copy", choices=[str(folder / "copy.xlsx")])
    excel.click("plan_files", answers=[NO], choices=[[str(folder / "lives.csv")], 5000.0, 1000.0])
    seen["opened"] = [Path(path).name for path in excel.templates + excel.pages if Path(path).exists()]
    return seen | {"books": [book.vba_get("Name") for book in excel.app.workbooks()], "said": excel.messages}


def restart(excel):
    """End the server that this script started, as Task Manager would."""
    os.kill(int(excel.system.evaluate("__import__('os').getpid()")), 9)
    time.sleep(1)
    return [excel.formula("PM_NUMBER", 2.0) for _ in range(2)]


def install_again(folder):
    """Run Install.cmd, as a user would who left Excel open."""
    run = subprocess.run(
        [folder.parent / "unpacked here" / "Install.cmd"], input=b"\r\n", capture_output=True, timeout=120
    )
    return [run.returncode, (run.stdout + run.stderr).decode(errors="replace")]


def stock_import():
    """Return the VBA that stock xlwings writes on Import Functions."""
    from pmxl.hosts.excel import udfs
    from pmxl.hosts.excel.exposing import free_xlwings

    source = io.StringIO()
    free_xlwings().udfs.generate_vba_wrapper(udfs.__name__, udfs, source, SimpleNamespace(Name="book.xlsm"))
    return source.getvalue()


def main(folder):
    window_class = win32gui.WNDCLASS()
    window_class.lpszClassName, window_class.lpfnWndProc = "XLMAIN", {}
    window = win32gui.CreateWindow(win32gui.RegisterClass(window_class), "", 0, 0, 0, 1, 1, 0, 0, 0, None)
    seen = {"with_window": install_again(folder)}
    win32gui.DestroyWindow(window)
    # Python's settings and the current folder both point at a folder of decoys.
    os.chdir(folder / "decoys")
    os.environ["PYTHONPATH"] = str(Path.cwd())
    excel = Excel(addin_path(), folder, Windows())
    seen |= functions(excel) | ribbon(excel, folder)
    seen |= {"with_dll": install_again(folder), "restart": restart(excel), "stock": stock_import()}
    (folder / "seen.json").write_text(json.dumps(seen), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
