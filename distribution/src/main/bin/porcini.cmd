@echo off
rem The porcini command for Windows: takes the JDK 25 at JAVA_HOME or else on the PATH, and starts a JVM with the flags
rem that the command line needs. PORCINI_JAVA_OPTS adds flags of your own.
setlocal DisableDelayedExpansion
for %%d in ("%~dp0..") do set "porcini_root=%%~fd"
set "porcini_lib=%porcini_root%\lib"

set porcini_jdk=
call :consider "%JAVA_HOME%"
for %%j in (java.exe) do call :consider "%%~dp$PATH:j.."
for /d %%d in ("%ProgramFiles%\Eclipse Adoptium\jdk-25*" "%ProgramFiles%\Java\jdk-25*" "%ProgramFiles%\Microsoft\jdk-25*") do call :consider "%%~d"
if defined porcini_jdk goto found
echo porcini: no JDK 25 found: install one, such as Temurin 25 ^(https://adoptium.net^), or point JAVA_HOME at it 1>&2
exit /b 2

:found
rem A batch file splits its arguments at commas and equals signs, so Java reads them: 10 is stock, 11 baseline, 12 Graal.
"%porcini_jdk%\bin\java.exe" -XX:TieredStopAtLevel=1 -cp "%porcini_lib%\*" dev.porcini.shell.JvmChoice %*
set porcini_jvm=%errorlevel%
if %porcini_jvm% lss 10 exit /b 1
set porcini_speed=
set porcini_graal=
if %porcini_jvm% geq 11 set porcini_speed="@%porcini_lib%\launcher\speed.flags"
rem The user's own collector takes the place of the one in speed.flags.
set porcini_collector=
set | findstr /r /c:"^[A-Z_]*JAVA[A-Z_]*OPT[A-Z]*=.*-XX:+Use[GSZE][A-Za-z0-9]*GC" > nul && set porcini_collector=-XX:-UseParallelGC
if %porcini_jvm% geq 12 set porcini_graal="@%porcini_lib%\launcher\graal.flags" "--upgrade-module-path=%porcini_lib%\graal\compiler.jar" "--module-path=%porcini_lib%\graal\word.jar;%porcini_lib%\graal\collections.jar;%porcini_lib%\graal\truffle-compiler.jar"
"%porcini_jdk%\bin\java.exe" "@%porcini_lib%\launcher\quiet.flags" %porcini_speed% %porcini_collector% %porcini_graal% %PORCINI_JAVA_OPTS% "-Dporcini.root=%porcini_root%" -cp "%porcini_lib%\*" dev.porcini.shell.Main %*
exit /b %errorlevel%

:consider
if defined porcini_jdk exit /b
if not exist "%~1\bin\java.exe" exit /b
if not exist "%~1\release" exit /b
set porcini_version=unknown
for /f "usebackq tokens=1,2 delims==.-" %%a in ("%~1\release") do if "%%a"=="JAVA_VERSION" set porcini_version=%%b
if "%porcini_version:~1,2%"=="25" set "porcini_jdk=%~f1"
exit /b
