<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.wormbench.feature"><category name="wormbench"/></feature>
  <feature id="org.wormbench.systems.feature"><category name="wormbench"/></feature>
  <category-def name="wormbench" label="Wormbench"/>
</site>
