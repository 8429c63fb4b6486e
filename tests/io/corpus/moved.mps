<?xml version="1.0" encoding="UTF-8" ?>
<point_set_file><file_version>0.1</file_version><point_set>
<time_series><time_series_id>0</time_series_id>
<point><id>0</id><specification>0</specification><x>1.5</x><y>2</y><z>3</z></point>
<point><id>2</id><x>4</x><y>5</y><z>6</z></point></time_series>
<time_series><Geometry3D>
<IndexToWorld m_0_0="0" m_0_1="-1" m_1_0="1" m_1_1="0" m_2_2="1"/><Offset x="10" y="0" z="0"/>
</Geometry3D><point><id>0</id><x>1</x><y>2</y><z>3</z></point></time_series>
</point_set></point_set_file>
