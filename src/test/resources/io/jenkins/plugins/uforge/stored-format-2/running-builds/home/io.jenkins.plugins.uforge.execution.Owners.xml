<?xml version='1.1' encoding='UTF-8'?>
<map>
  <entry>
    <string>job before</string>
    <string>after</string>
  </entry>
</map>