@echo off
rem Starts the installed Wormbench. WORMBENCH_JAVA_OPTS adds options for Java, such as -Xmx8g.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -version >nul 2>&1
if errorlevel 1 (
  echo error: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 1
)
set OPENBLAS_NUM_THREADS=1
set "options=command"
if "%~1"=="workbench" set "options=workbench"
for %%f in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "launcher=%%~f"
for %%f in ("%~dp0plugins\org.wormbench.runtime_*.jar") do set "runtime=%%~f"
"%java%" "@%~dp0%options%.options" -XX:MaxRAMPercentage=60 -XX:-UsePerfData -Djava.awt.headless=true -Djava.util.logging.config.file=NUL "-Dwormbench.home=%~dp0." %WORMBENCH_JAVA_OPTS% -cp "%launcher%;%runtime%" org.wormbench.runtime.boot.Launcher -data @noDefault %*
