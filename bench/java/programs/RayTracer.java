import java.util.List;

/** Reflecting spheres on a plane: small immutable objects and interface calls. */
public class RayTracer {
    record Vector(double x, double y, double z) {
        Vector plus(Vector v) { return new Vector(x + v.x, y + v.y, z + v.z); }
        Vector minus(Vector v) { return new Vector(x - v.x, y - v.y, z - v.z); }
        Vector times(double k) { return new Vector(x * k, y * k, z * k); }
        double dot(Vector v) { return x * v.x + y * v.y + z * v.z; }
        Vector unit() { return times(1 / Math.sqrt(dot(this))); }
    }

    interface Shape {
        double distance(Vector origin, Vector direction);
        Vector normal(Vector point);
    }

    record Sphere(Vector centre, double radius) implements Shape {
        public double distance(Vector origin, Vector direction) {
            Vector toCentre = centre.minus(origin);
            double along = toCentre.dot(direction), inside = radius * radius - toCentre.dot(toCentre) + along * along;
            return inside < 0 ? -1 : along - Math.sqrt(inside);
        }

        public Vector normal(Vector point) { return point.minus(centre).unit(); }
    }

    record Floor(double height) implements Shape {
        public double distance(Vector origin, Vector direction) { return (height - origin.y) / direction.y; }

        public Vector normal(Vector point) { return new Vector(0, 1, 0); }
    }

    static final Vector LIGHT = new Vector(1, 2, -1).unit();

    static double trace(List<Shape> scene, Vector origin, Vector direction, int bounces) {
        Shape hit = null;
        double nearest = 1e6;
        for (Shape shape : scene) {
            double distance = shape.distance(origin, direction);
            if (distance > 1e-6 && distance < nearest) {
                nearest = distance;
                hit = shape;
            }
        }
        if (hit == null) return 0.1;
        Vector point = origin.plus(direction.times(nearest)), normal = hit.normal(point);
        double light = Math.max(0, normal.dot(LIGHT));
        if (bounces == 0) return light;
        return 0.6 * light + 0.4 * trace(scene, point, direction.minus(normal.times(2 * direction.dot(normal))), bounces - 1);
    }

    public static long run() {
        List<Shape> scene = List.of(
            new Floor(-1), new Sphere(new Vector(0, 0, 4), 1), new Sphere(new Vector(2, 0.5, 5), 1.2),
            new Sphere(new Vector(-1.6, -0.4, 3), 0.6), new Sphere(new Vector(-1, 2, 6), 1));
        long checksum = 0;
        int size = 170;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                Vector direction = new Vector((double) x / size - 0.5, 0.5 - (double) y / size, 0.7).unit();
                checksum = checksum * 31 + (int) (255 * trace(scene, new Vector(0, 0, 0), direction, 3));
            }
        }
        return checksum;
    }
}
