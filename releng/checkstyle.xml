<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is left to the formatter. These are the rules that it cannot apply. -->
<module name="Checker">
  <module name="FileLength"><property name="max" value="320"/></module>
  <module name="JavadocPackage"/>
  <!-- A single-file program has no package. -->
  <module name="SuppressionSingleFilter">
    <property name="checks" value="JavadocPackage"/>
    <property name="files" value="RunAnalysis|PortableLibraries"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>

    <module name="ConstantName"/>
    <module name="LocalVariableName"/>
    <module name="MemberName"/>
    <module name="MethodName"/>
    <module name="ParameterName"/>
    <module name="TypeName"/>

    <module name="MethodLength"><property name="max" value="60"/></module>
    <module name="CyclomaticComplexity"><property name="max" value="15"/></module>
    <module name="ParameterNumber"/>
    <module name="OneTopLevelClass"/>
    <module name="HideUtilityClassConstructor"/>

    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="IllegalThrows">
      <property name="illegalClassNames" value="Throwable,Exception,RuntimeException,Error"/>
    </module>
    <module name="MissingOverride"/>
    <module name="NeedBraces"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="StringLiteralEquality"/>

    <module name="MissingJavadocType"/>
    <module name="MissingJavadocMethod"/>
    <module name="InvalidJavadocPosition"/>
  </module>
</module>
