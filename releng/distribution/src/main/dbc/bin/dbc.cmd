@echo off
rem Starts the dbc command. It reads JAVA_HOME and DBC_OPTS (options for Java).
setlocal DisableDelayedExpansion
set "DBC_JAVA=java.exe"
if defined JAVA_HOME set "DBC_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%DBC_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo dbc: found no Java. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 2

:run
"%DBC_JAVA%" -XX:-UsePerfData %DBC_OPTS% -jar "%~dp0..\lib\dbc.jar" %*
exit /b %ERRORLEVEL%
