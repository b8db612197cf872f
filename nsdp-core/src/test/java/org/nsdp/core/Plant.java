package org.nsdp.core;

/** The plant x' = Ax + Bu with two outputs y = Cx, and the models of its feedback u = Fy, all from F = 0 and P = I. */
record Plant(String a, String b, String c) {

    private String declarations(String gainBounds) {
        return """
                param A = %s; param B = %s; param C = %s
                param n = size(B, 1); param m = size(B, 2)
                var P(n, n) symmetric start eye(n)
                var F(m, 2) %s
                let K = F*C
                let closed = A + B*K
                """.formatted(a, b, c, gainBounds);
    }

    /** Minimises the norm from a disturbance of each state to the states and a tenth of u. */
    String fullNorm() {
        return declarations("") + """
                var g start 10
                let Z = [eye(n); 0.1*K]
                minimize g
                [closed'*P + P*closed, P, Z'; P, -g*eye(n), zeros(n, n + m); Z, zeros(n + m, n), -g*eye(n + m)] << 0
                P >> 0
                """;
    }

    /** Minimises the norm from one disturbance to the sum of the states and u. */
    String sumNorm() {
        return declarations("") + """
                var g start 10
                let Z = [ones(1, n); K]
                let W = ones(n, 1)
                minimize g
                [closed'*P + P*closed, P*W, Z'; W'*P, -g, zeros(1, 1 + m); Z, zeros(1 + m, 1), -g*eye(1 + m)] << 0
                P >> 0
                """;
    }

    /** Minimises the largest real part of a pole, with gains of at most 10. */
    String decay() {
        return declarations(">= -10 <= 10") + "var a; minimize a; closed'*P + P*closed << 2*a*P; P >> eye(n)";
    }

    /** Minimises the quadratic cost, with a bilinear equality for the product. */
    String liftedCost() {
        return declarations("") + "var W(n, n); minimize trace(P); W == P*closed; W + W' + eye(n) + K'*K << 0; P >> 0";
    }

    /** The same, with an affine equality for the closed loop. */
    String costOfNamedLoop() {
        return declarations("")
                + "var Z(n, n); minimize trace(P); Z == closed; Z'*P + P*Z + eye(n) + K'*K << 0; P >> 0";
    }

    /** Turns the model of a least norm into that of any gain whose norm is below a bound. */
    static String below(double bound, String model) {
        return model.replace("var g start 10", "param g = " + bound).replace("minimize g", "");
    }

    /** The full norm after Euler steps of a given length. Only the block's corner says that P is positive. */
    String sampledNorm(double step) {
        return declarations("") + """
                param h = %s
                var g start 10
                let D = eye(n) + h*closed
                let Z = [eye(n); 0.1*K]
                minimize g
                [-P, P*D, h*P, zeros(n, n + m);
                    D'*P, -P, zeros(n, n), Z';
                    h*P, zeros(n, n), -g*eye(n), zeros(n, n + m);
                    zeros(n + m, n), Z, zeros(n + m, n), -g*eye(n + m)] << 0
                """.formatted(step);
    }

    String quadraticCost() {
        return declarations("") + "minimize trace(P); closed'*P + P*closed + eye(n) + K'*K << 0; P >> 0";
    }
}
