<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-labelproof-design">
    <comment>labelproof design</comment>
    <comment xml:lang="ru">Макет labelproof</comment>
    <sub-class-of type="text/plain"/>
    <icon name="labelproof"/>
    <glob pattern="*.label"/>
  </mime-type>
</mime-info>
