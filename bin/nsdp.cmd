@echo off
rem Runs nsdp on Windows, from a checkout (which it builds if it is not built) or from the unpacked zip.
rem JAVA_HOME chooses the Java, and JAVA_OPTS adds options for it, such as -Xmx8g.
setlocal
set "NSDP_JAVA=java"
if defined JAVA_HOME set "NSDP_JAVA=%JAVA_HOME%\bin\java.exe"

set "NSDP_JAR=%~dp0..\lib\nsdp-cli.jar"
if exist "%NSDP_JAR%" goto run
set "NSDP_JAR=%~dp0..\nsdp-cli\target\nsdp\lib\nsdp-cli.jar"
if exist "%NSDP_JAR%" goto run
echo nsdp: building; the first time, Maven also fetches the dependencies 1>&2
call mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true --file "%~dp0..\pom.xml" --projects nsdp-cli --also-make package 1>&2
if errorlevel 1 exit /b 1

:run
"%NSDP_JAVA%" -XX:MaxRAMPercentage=60 -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%NSDP_JAR%" %*
exit /b %ERRORLEVEL%
