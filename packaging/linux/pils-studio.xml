<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-pils-strategy">
    <comment>PILS strategy</comment>
    <comment xml:lang="fr">stratégie PILS</comment>
    <sub-class-of type="text/plain"/>
    <icon name="pils-studio"/>
    <glob pattern="*.b314"/>
  </mime-type>
  <mime-type type="text/x-pils-world">
    <comment>PILS world</comment>
    <comment xml:lang="fr">monde PILS</comment>
    <sub-class-of type="text/plain"/>
    <icon name="pils-studio"/>
    <glob pattern="*.wld"/>
  </mime-type>
</mime-info>
