package host;

public interface Codec {}
