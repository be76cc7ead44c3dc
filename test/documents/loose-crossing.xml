<Polygon xmlns="http://www.opengis.net/gml"><exterior><LinearRing><posList>63.43 10.39 63.44 10.41 63.44 10.39 63.43 10.4</posList></LinearRing></exterior></Polygon>
