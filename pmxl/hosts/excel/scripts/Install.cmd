@echo off
if not exist "%~dp0python\python.exe" goto packed
"%~dp0python\python.exe" -I -B -c "import sys; sys.excepthook = lambda *_: None; import ctypes, numpy"
if not "%errorlevel%"=="0" goto blocked
echo Installing pmxl. This takes about a minute.
"%~dp0python\python.exe" -I -B -m pmxl install
set PMXL_STATUS=%errorlevel%
pause
exit /b %PMXL_STATUS%

:packed
echo Unpack the zip first: right-click it and choose Extract All. Then run Install.cmd in the new folder.
pause
exit /b 2

:blocked
type "%~dp0Blocked.txt"
pause
exit /b 2
