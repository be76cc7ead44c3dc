/* The names that RFC 5491 and RFC 7035 give their reference systems and units. */
#ifndef PIDFLO_FORMAT_TREE_OGC_URNS_H
#define PIDFLO_FORMAT_TREE_OGC_URNS_H

#define CRS_2D "urn:ogc:def:crs:EPSG::4326"
#define CRS_3D "urn:ogc:def:crs:EPSG::4979"
#define CRS_FRAME_2D "urn:ietf:params:geopriv:relative:2d"
#define CRS_FRAME_3D "urn:ietf:params:geopriv:relative:3d"

#define UOM_METRES "urn:ogc:def:uom:EPSG::9001"
#define UOM_DEGREES "urn:ogc:def:uom:EPSG::9102"

#endif
