@echo off
set "PMXL_PYTHON=%LOCALAPPDATA%\pmxl\python\python.exe"
if not exist "%PMXL_PYTHON%" goto absent
"%PMXL_PYTHON%" -I -B -c "import sys; sys.excepthook = lambda *_: None; import ctypes, numpy"
if not "%errorlevel%"=="0" goto blocked
"%PMXL_PYTHON%" -I -m pmxl doctor
set PMXL_STATUS=%errorlevel%
pause
exit /b %PMXL_STATUS%

:absent
echo pmxl is not installed for this user. Run Install.cmd from the pmxl zip.
pause
exit /b 2

:blocked
type "%~dp0Blocked.txt"
pause
exit /b 2
