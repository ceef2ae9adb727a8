@echo off
if not exist "%~dp0python\python.exe" goto packed
"%~dp0python\python.exe" -I -B -c "import sys; sys.excepthook = lambda *_: None; import ctypes, numpy"
if not "%errorlevel%"=="0" goto blocked
"%~dp0python\python.exe" -I -m pmxl.hosts.cli.dropped %*
set PMXL_STATUS=%errorlevel%
pause
exit /b %PMXL_STATUS%

:packed
echo Plan.cmd works only inside the unpacked pmxl folder. To use it from elsewhere, make a shortcut to it.
pause
exit /b 2

:blocked
type "%~dp0Blocked.txt"
pause
exit /b 2
