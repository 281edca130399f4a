<?xml version="1.0" encoding="UTF-8"?>
<!-- One desktop, no menu, and nothing that starts a program or hides a window. -->
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <theme>
    <name>Carrel</name>
    <titleLayout>NLMC</titleLayout>
    <font place="ActiveWindow"><name>sans</name><size>11</size><weight>bold</weight></font>
    <font place="InactiveWindow"><name>sans</name><size>11</size><weight>normal</weight></font>
    <font place="ActiveOnScreenDisplay"><name>sans</name><size>11</size><weight>bold</weight></font>
    <font place="InactiveOnScreenDisplay"><name>sans</name><size>11</size><weight>normal</weight></font>
  </theme>
  <desktops><number>1</number></desktops>
  <menu><file>/usr/share/carrel/openbox-menu.xml</file></menu>
  <keyboard>
    <keybind key="A-Tab"><action name="NextWindow"/></keybind>
    <keybind key="A-S-Tab"><action name="PreviousWindow"/></keybind>
    <keybind key="A-F4"><action name="Close"/></keybind>
  </keyboard>
  <mouse>
    <context name="Client Titlebar">
      <mousebind button="Left" action="Press"><action name="Focus"/><action name="Raise"/></mousebind>
    </context>
    <context name="Titlebar">
      <mousebind button="Left" action="Drag"><action name="Move"/></mousebind>
      <mousebind button="Left" action="DoubleClick"><action name="ToggleMaximize"/></mousebind>
    </context>
    <context name="Top Bottom Left Right TLCorner TRCorner BLCorner BRCorner">
      <mousebind button="Left" action="Drag"><action name="Resize"/></mousebind>
    </context>
    <context name="Maximize">
      <mousebind button="Left" action="Click"><action name="ToggleMaximize"/></mousebind>
    </context>
    <context name="Close">
      <mousebind button="Left" action="Click"><action name="Close"/></mousebind>
    </context>
  </mouse>
</openbox_config>
